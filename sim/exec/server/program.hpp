// The program under `glimu exec`, and the socket on which it reaches us.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/posix.hpp"

namespace glimu::exec {

class Program {
 public:
  /// Starts it. Throws InputError if it can't be run.
  Program(const std::vector<std::string>& command, const SignalWaiter& signals, bool quiet_stdout);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  /// Kills it if it is still running.
  ~Program();

  [[nodiscard]] int listener() const { return listener_.get(); }
  void signal(int number) const;
  /// Notes the processes that have ended. Returns whether it, or any that it started, still runs.
  bool reap();
  /// Its exit status as a shell gives it, once `reap` has seen it end.
  [[nodiscard]] std::optional<int> status() const { return status_; }

 private:
  void listen();
  void prepare_environment() const;

  TemporaryFolder folder_;  // only our own user can enter it, and so connect
  Descriptor listener_;
  pid_t process_ = 0;
  std::optional<int> status_;
};

}  // namespace glimu::exec
