// The recent requests of a run, kept so that they can be replayed and shrunk.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "requests/unit.hpp"

namespace glimu::debug {

/// A request that owns its pixels. The std::span inside a burst is not used.
struct Step {
  Request request;
  std::vector<Pixel> pixels;

  /// The request, with its std::span pointing at these pixels.
  [[nodiscard]] Request bound() const;
  [[nodiscard]] bool is_raw() const;
  /// The number of pixels that it sends.
  [[nodiscard]] std::uint64_t count() const;
};

using Steps = std::vector<Step>;

std::uint64_t count_of(const Steps& steps);

/// Whether the longest burst repeats a pattern many times, as a test of high counts does.
bool has_long_run(const Steps& steps);

/// Forwards requests, and records them. When full it drops the oldest, but keeps any setting that
/// is still in force.
class Journal : public Unit {
 public:
  static constexpr std::size_t kMaxPixels = 3 << 20;
  static constexpr std::size_t kMaxSteps = 50'000;

  explicit Journal(Unit& unit) : unit_(unit) {}

  Reply execute(const Request& request) override;

  [[nodiscard]] Steps steps() const;
  /// Whether any request has been dropped.
  [[nodiscard]] bool partial() const { return forgotten_ != 0; }

 private:
  void keep(const Request& request);
  void forget_oldest();

  Unit& unit_;
  // Dropped settings by kind and subject, each with its position among the dropped requests.
  std::map<std::pair<std::size_t, std::uint32_t>, std::pair<std::uint64_t, Request>> settings_;
  std::deque<Step> steps_;
  std::size_t pixels_ = 0;
  std::uint64_t forgotten_ = 0;
};

void replay(const Steps& steps, Unit& unit);

}  // namespace glimu::debug
