// Runs tasks in processes of their own, so that a crash or a hang takes only one of them down.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

namespace glimu::regress {

inline constexpr std::size_t kMostPrinted = 64 << 10;

struct TaskEnd {
  enum Kind { kReturned, kCrashed, kTimedOut };

  Kind kind;
  std::string text;  ///< What the task returned, or else how it died.
  double seconds;
  std::string printed{};  ///< Its stdout and stderr. Long output keeps only its start and end.
};

struct ProcessPool {
  unsigned jobs;
  unsigned timeout_seconds;  ///< 0 for none.

  /// Calls `work` in a child for each task, and `done` here as each ends. It stops early if `done`
  /// returns false, or on SIGINT, SIGTERM or SIGHUP; tasks that are still running are dropped.
  /// Returns false after such a signal.
  bool run(std::span<const std::size_t> tasks, const std::function<std::string(std::size_t)>& work,
           const std::function<bool(std::size_t, const TaskEnd&)>& done) const;
};

}  // namespace glimu::regress
