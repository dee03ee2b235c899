#include "testing.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include "script/verdict.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "testbench/simulate.hpp"

namespace glimu::test {

Path source(const Path& relative) { return Path(GLIMU_SOURCE_DIR) / relative; }
Path built(const Path& relative) { return Path(GLIMU_BINARY_DIR) / relative; }
std::string word(const Path& path) { return shell_quoted(path.string()); }

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "glimu-test-XXXXXX";
  checked(mkdtemp(name.data()) != nullptr ? 0 : -1, "create a scratch folder");
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Path Scratch::write(const Path& name, std::string_view bytes) const {
  make_folder((path_ / name).parent_path());
  write_file(path_ / name, bytes);
  return path_ / name;
}

std::string Scratch::read(const Path& name) const { return read_start(path_ / name, SIZE_MAX); }

Scratch::Run Scratch::run(const std::string& command) const {
  const int status =
      std::system(fmt::format("cd {} && PATH={}:$PATH && {{ {}\n}} >.out 2>.err </dev/null",
                              word(path_), word(built("")), command)
                      .c_str());
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

Setup with_bug(const std::string& bug) {
  return {.unit = kDefault, .rtl_folder = built("tests/bugs") / bug};
}

Setup other_design(const std::string& name) {
  return {.unit = kDefault, .rtl_folder = built("tests/designs") / name};
}

std::string problems(const std::string& text, const Setup& setup) {
  return problems_with({setup}, text);
}

std::string problems_with(const Resolver& resolver, const std::string& text) try {
  const script::Script script = script::parse("test.gl", text);
  script::Verdict verdict(script.source);
  const RunResult run = simulate(resolver.setup_for(script), [&](Unit& unit) {
    script::run(script, {}, unit, [&](const script::Call& call, const script::Outcome& outcome) {
      verdict.note(call, outcome);
    });
  });
  std::string all = run.divergence ? run.divergence->problem : "";
  for (const std::string& failure : verdict.failures()) all += failure + '\n';
  return all;
} catch (const InputError& error) {
  return error.what();
}

std::string problems_untimed(const std::string& script) {
  return problems(script, {.unit = kDefault, .backend = Backend::kUntimed});
}

}  // namespace glimu::test
