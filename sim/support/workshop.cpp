#include "support/workshop.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <cstring>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

// The janitor process leads the tools' process group, and cleans up once its lifeline is closed.
// The kernel closes that even after SIGKILL. These are global for the signal handler.
pid_t janitor = 0;
int lifeline = -1;

void dismiss_janitor() {
  close(lifeline);
  TEMP_FAILURE_RETRY(waitpid(janitor, nullptr, 0));
}

void clean_up_and_die(int signal) {
  dismiss_janitor();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

[[noreturn]] void be_janitor(int end, const Path& folder) {
  setpgid(0, 0);
  std::signal(SIGTERM, SIG_IGN);
  dup2(end, STDIN_FILENO);
  closefrom(STDIN_FILENO + 1);
  char none = 0;
  TEMP_FAILURE_RETRY(read(STDIN_FILENO, &none, 1));
  kill(0, SIGTERM);
  // A tool may still write a file as it dies.
  std::error_code error;
  for (int tries = 0; std::filesystem::remove_all(folder, error), error && tries < 50; ++tries)
    usleep(10'000);
  _exit(0);
}

std::vector<char*> pointers_to(const Words& words) {
  std::vector<char*> pointers;
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

Words english_environment() {
  Words variables{"LC_ALL=C"};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("LC_ALL=")) variables.emplace_back(*variable);
  }
  return variables;
}

Descriptor memory_file() {
  return Descriptor(checked(memfd_create("output", MFD_CLOEXEC), "start a tool"));
}

}  // namespace

Words words_of(std::string_view text) {
  Words words;
  for (const std::string_view word : split(text, ' ')) {
    if (!word.empty()) words.emplace_back(word);
  }
  return words;
}

Path find_program(const std::string& name) {
  const char* folders = name.find('/') == std::string::npos ? std::getenv("PATH") : nullptr;
  for (const std::string_view folder : split(folders != nullptr ? folders : "", ':')) {
    const Path path = std::filesystem::absolute(Path(folder) / name);
    if (access(path.c_str(), X_OK) == 0 && !is_directory(path)) return path;
  }
  return {};
}

Workshop::Workshop() : folder_(absolute(std::filesystem::temp_directory_path()) / "glimu-build-") {
  std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, no child could be waited for
  Pipe pipe;
  janitor = group_ = checked(fork(), "start a tool");
  if (janitor == 0) be_janitor(pipe.reading.get(), path());
  setpgid(janitor, janitor);
  lifeline = pipe.writing.release();
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    sigaction(kSignals[i], nullptr, &before_[i]);
    if (before_[i].sa_handler == SIG_DFL) std::signal(kSignals[i], clean_up_and_die);
  }
}

Workshop::~Workshop() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &before_[i], nullptr);
  dismiss_janitor();
}

Tool::Tool(const Workshop& workshop, const Words& command, const Path& folder,
           const std::vector<int>& shared)
    : output_(memory_file()), errors_(memory_file()) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  // Copy to higher numbers first, since one descriptor may have the number that another is to get.
  std::vector<int> sources{output_.get(), errors_.get()};
  sources.insert(sources.end(), shared.begin(), shared.end());
  std::vector<Descriptor> copies;
  for (const int source : sources) {
    copies.emplace_back(checked(fcntl(source, F_DUPFD_CLOEXEC, 16), "start a tool"));
    posix_spawn_file_actions_adddup2(&actions, copies.back().get(),
                                     static_cast<int>(copies.size()));
  }
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGTERM);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setpgroup(&attributes, workshop.group_);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  const int error =
      posix_spawn(&process_, command[0].c_str(), &actions, &attributes, pointers_to(command).data(),
                  pointers_to(english_environment()).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError("cannot run {} in {}: {}", command[0], folder.string(), std::strerror(error));
}

// The workshop ends whatever that process has started.
Tool::~Tool() {
  if (process_ == 0) return;
  kill(process_, SIGTERM);
  waitpid(process_, nullptr, 0);
}

Tool::End Tool::wait() {
  int status = 0;
  checked(TEMP_FAILURE_RETRY(waitpid(std::exchange(process_, 0), &status, 0)), "wait for a tool");
  return {status == 0, contents_of(output_, SIZE_MAX), contents_of(errors_, SIZE_MAX)};
}

}  // namespace glimu
