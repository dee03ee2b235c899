#include "design/tools.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <cstring>

#include "design/stamp.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Empty if there is no such program.
Path find_program(const std::string& name) {
  const std::string folders = name.find('/') != std::string::npos ? "" : variable("PATH");
  for (const std::string_view folder : split(folders, ':')) {
    const Path path = std::filesystem::absolute(Path(folder) / name);
    if (access(path.c_str(), X_OK) == 0 && !is_directory(path)) return path;
  }
  return {};
}

}  // namespace

Words words_of(std::string_view text) {
  Words words;
  for (const std::string_view word : split(text, ' ')) {
    if (!word.empty()) words.emplace_back(word);
  }
  return words;
}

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

// Asking them for their versions would take longer than a short script does.
std::string tools_digest() try {
  std::string text = variable("VERILATOR_ROOT") + variable("CXX");
  for (const Words& tool : {verilator(), compiler()}) {
    const Path program = std::filesystem::canonical(tool[0]);
    text += fmt::format("{} {} {}\n", program.string(), file_size(program),
                        last_write_time(program).time_since_epoch().count());
  }
  return digest(text);
} catch (const InputError&) {
  return "";
}

Process::Process(const Words& command, const Path& folder)
    : output_(checked(memfd_create("output", MFD_CLOEXEC), "start a tool")) {
  std::vector<char*> arguments;
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, no child could be waited for

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output_.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output_.get(), STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  const int error =
      posix_spawn(&process_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError("cannot run {} in {}: {}", command[0], folder.string(), std::strerror(error));
}

Process::~Process() {
  if (process_ != 0) waitpid(process_, nullptr, 0);
}

Process::End Process::wait() {
  int status = 0;
  checked(TEMP_FAILURE_RETRY(waitpid(std::exchange(process_, 0), &status, 0)), "wait for a tool");
  return {status == 0, contents_of(output_, SIZE_MAX)};
}

}  // namespace glimu::design
