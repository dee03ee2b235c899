#include "support/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace glimu {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

Progress::Progress() : next_(Clock::now() + 300ms), terminal_(isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::string_view label, std::uint64_t done, std::uint64_t total) {
  if (!terminal_ || total == 0 || Clock::now() < next_) return;
  next_ = Clock::now() + 100ms;
  constexpr std::uint64_t kCells = 24;
  const std::uint64_t filled = std::min(done, total) * kCells / total;
  fmt::print(stderr, "\r\033[K[{:#<{}}{:.<{}}] {} of {} {}", "", filled, "", kCells - filled,
             grouped(done), grouped(total), label);
  shown_ = true;
}

void Progress::log(std::string_view label, std::uint64_t done, std::uint64_t total) {
  if (terminal_) return show(label, done, total);
  if (Clock::now() < next_ + 10s) return;
  next_ = Clock::now();
  fmt::print(stderr, "{} of {} {}\n", grouped(done), grouped(total), label);
}

void Progress::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace glimu
