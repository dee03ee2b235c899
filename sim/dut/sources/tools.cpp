#include "sources/tools.hpp"

#include "sources/digest.hpp"
#include "support/errors.hpp"

namespace glimu::design {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

Words verilator() {
  const std::string root = variable("VERILATOR_ROOT");
  Path program = root.empty() ? Path() : find_program(root + "/bin/verilator");
  if (program.empty()) program = find_program("verilator");
  if (program.empty())
    throw InputError("glimu: the RTL must be built, and there is no verilator on the PATH");
  return {program};
}

Words compiler() {
  Words command = words_of(variable("CXX"));
  for (const std::string& name :
       command.empty() ? Words{"c++", "g++", "clang++"} : Words{command[0]}) {
    const Path program = find_program(name);
    if (program.empty()) continue;
    command.resize(std::max<std::size_t>(command.size(), 1));
    command[0] = program;
    return command;
  }
  throw InputError("glimu: the RTL must be built, and {}",
                   command.empty() ? "there is no C++ compiler on the PATH; CXX can name one"
                                   : fmt::format("CXX names {}, which is not there", command[0]));
}

// Running the tools to get their versions would take longer than a short script does.
std::string tools_digest() try {
  std::string text = variable("VERILATOR_ROOT") + variable("CXX");
  for (const Words& tool : {verilator(), compiler()}) {
    const Path program = std::filesystem::canonical(tool[0]);
    text += fmt::format("{} {} {}\n", program.string(), file_size(program),
                        last_write_time(program).time_since_epoch().count());
  }
  return sha256(text);
} catch (const InputError&) {
  return "";
}

}  // namespace glimu::design
