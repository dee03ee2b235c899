#include "server/program.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>

#include "server/wire.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"

namespace glimu::exec {

namespace fs = std::filesystem;

namespace {

Path private_folder_start() {
  // The loader splits LD_PRELOAD at spaces and colons, and a socket's path must be short.
  constexpr std::size_t kLongest = 70;
  std::error_code error;
  std::string parent = fs::temp_directory_path(error);
  if (error || parent.size() > kLongest || !parent.starts_with('/') ||
      parent.find_first_of(" :") != std::string::npos)
    parent = "/tmp";
  return parent + "/glimu-";
}

void put_first_in(const char* variable, const std::string& entry) {
  const char* others = std::getenv(variable);
  setenv(variable, (others != nullptr ? entry + ':' + others : entry).c_str(), 1);
}

}  // namespace

void Program::listen() {
  listener_ =
      Descriptor(checked(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "create a socket"));
  const sockaddr_un address = socket_address((folder_.path / "socket").string()).value();
  checked(bind(listener_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
          "bind a socket");
  checked(::listen(listener_.get(), SOMAXCONN), "listen on a socket");
}

void Program::prepare_environment() const {
  const Path library = library_folder() / "libglimu-preload.so";
  if (!fs::exists(library))
    throw InputError("{}: the preload library is missing", library.string());
  const Path link = folder_.path / library.filename();
  fs::create_symlink(library, link);
  put_first_in("LD_PRELOAD", link.string());
  // AddressSanitizer insists on loading first, in case another library replaces malloc. Ours
  // doesn't.
  put_first_in("ASAN_OPTIONS", kAsanOption);
  setenv(kSocketVariable, (folder_.path / "socket").c_str(), 1);
}

Program::Program(const std::vector<std::string>& command, const SignalWaiter& signals,
                 bool quiet_stdout)
    : folder_(private_folder_start()) {
  listen();
  prepare_environment();
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // adopt the program's background processes
  std::vector<std::string> words = command;
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  // The pipe closes on a successful exec, and otherwise carries the error.
  std::array<int, 2> ends{};
  checked(pipe2(ends.data(), O_CLOEXEC), "create a pipe");
  const Descriptor reader(ends[0]);
  Descriptor writer(ends[1]);
  process_ = checked(fork(), "start the program");
  if (process_ == 0) {
    signals.restore();
    if (quiet_stdout) dup2(STDERR_FILENO, STDOUT_FILENO);
    execvp(arguments[0], arguments.data());
    write_all(writer.get(), std::strerror(errno));
    _exit(1);
  }
  close(writer.release());
  std::array<char, 256> reason{};
  if (read(reader.get(), reason.data(), reason.size() - 1) <= 0) return;
  waitpid(process_, nullptr, 0);
  throw InputError("{}: cannot run: {}", command[0], reason.data());
}

Program::~Program() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  waitpid(process_, nullptr, 0);
}

void Program::signal(int number) const {
  if (process_ != 0) kill(process_, number);
}

bool Program::reap() {
  constexpr int kSignalled = 128;
  int status = 0;
  pid_t ended = 0;
  while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
    if (ended != process_) continue;
    process_ = 0;
    status_ = WIFSIGNALED(status) ? kSignalled + WTERMSIG(status) : WEXITSTATUS(status);
  }
  return ended == 0;
}

}  // namespace glimu::exec
