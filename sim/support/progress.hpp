// A line on the terminal that shows how far a long job has come.
#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

namespace glimu {

/// Silent unless standard error is a terminal and the job has taken a while. It leaves no trace.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(std::string_view label, std::uint64_t done, std::uint64_t total);
  /// The same on a terminal. Elsewhere, as in a CI system's log, a plain line every ten seconds.
  void log(std::string_view label, std::uint64_t done, std::uint64_t total);
  /// Takes the line away, so that something else can be printed.
  void clear();

 private:
  std::chrono::steady_clock::time_point next_;
  bool terminal_;
  bool shown_ = false;
};

}  // namespace glimu
