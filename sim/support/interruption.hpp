// Defers Ctrl-C and similar signals until a file has been closed.
#pragma once

#include <array>
#include <csignal>

namespace glimu {

/// While it lives, SIGINT, SIGTERM and SIGHUP are only noted.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] static bool has_come();
  /// If one has arrived, ends the process as that signal would have.
  static void obey();

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), kSignals.size()> before_{};
};

}  // namespace glimu
