// Thin POSIX wrappers that handle ownership and errors.
#pragma once

#include <fcntl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace glimu {

/// Throws std::system_error if a call's result is negative.
template <typename Result>
Result checked(Result result, const char* purpose) {
  if (result < 0)
    throw std::system_error(errno, std::generic_category(), std::string("cannot ") + purpose);
  return result;
}

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int descriptor = -1) : descriptor_(descriptor) {}
  Descriptor(Descriptor&& other) noexcept : descriptor_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~Descriptor() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  [[nodiscard]] int get() const { return descriptor_; }
  int release() { return std::exchange(descriptor_, -1); }

 private:
  int descriptor_;
};

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "make a pipe");
    reading = Descriptor(ends[0]);
    writing = Descriptor(ends[1]);
  }

  Descriptor reading, writing;
};

inline bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(count);
  }
  return true;
}

/// The start of a file that has been written through this descriptor.
inline std::string contents_of(const Descriptor& file, std::size_t limit) {
  std::string text(std::min<std::size_t>(lseek(file.get(), 0, SEEK_END), limit), '\0');
  text.resize(checked(pread(file.get(), text.data(), text.size(), 0), "read a process's output"));
  return text;
}

/// While it lives, SIGCHLD and the signals that ask us to stop are read instead of delivered.
class SignalWaiter {
 public:
  SignalWaiter() {
    std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, no child could be waited for
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGCHLD, SIGINT, SIGTERM, SIGHUP}) {
      // Blocking a signal would undo nohup, which has it ignored.
      struct sigaction action {};
      sigaction(signal, nullptr, &action);
      if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);
    }
    sigprocmask(SIG_BLOCK, &signals, &before_);
    queue_ = Descriptor(checked(signalfd(-1, &signals, SFD_CLOEXEC), "wait for signals"));
  }
  SignalWaiter(const SignalWaiter&) = delete;
  SignalWaiter& operator=(const SignalWaiter&) = delete;
  ~SignalWaiter() { restore(); }

  /// Readable when `wait` would not block.
  [[nodiscard]] int descriptor() const { return queue_.get(); }

  [[nodiscard]] int wait() const {
    signalfd_siginfo signal{};
    checked(TEMP_FAILURE_RETRY(read(queue_.get(), &signal, sizeof signal)), "wait for signals");
    return static_cast<int>(signal.ssi_signo);
  }

  /// A child calls this, to take its signals as usual.
  void restore() const { sigprocmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
  Descriptor queue_;
};

}  // namespace glimu
