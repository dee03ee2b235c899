// The recent requests of a run, kept so that they can be replayed and shrunk.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "requests/unit.hpp"

namespace glimu::debug {

/// A request that owns its pixels. A burst's own span is not used.
struct Step {
  Request request;
  std::vector<Pixel> pixels;

  /// The request, with its span on these pixels.
  [[nodiscard]] Request bound() const;
  [[nodiscard]] bool is_raw() const;
  /// The pixels that it sends.
  [[nodiscard]] std::uint64_t count() const;
};

using Steps = std::vector<Step>;

std::uint64_t count_of(const Steps& steps);

/// Whether the longest burst is a pattern that repeats at length, as it does to reach a high count.
bool has_long_run(const Steps& steps);

/// Passes requests on, and keeps them. Past its limits it forgets the oldest, except for the
/// settings that they leave in force.
class Journal : public Unit {
 public:
  static constexpr std::size_t kMaxPixels = 3 << 20;
  static constexpr std::size_t kMaxSteps = 50'000;

  explicit Journal(Unit& unit) : unit_(unit) {}

  Reply execute(const Request& request) override;

  [[nodiscard]] Steps steps() const;
  /// Whether anything has been forgotten.
  [[nodiscard]] bool partial() const { return forgotten_ != 0; }

 private:
  void keep(const Request& request);
  void forget_oldest();

  Unit& unit_;
  // By their kind and subject, each with the number of those forgotten before it.
  std::map<std::pair<std::size_t, std::uint32_t>, std::pair<std::uint64_t, Request>> settings_;
  std::deque<Step> steps_;
  std::size_t pixels_ = 0;
  std::uint64_t forgotten_ = 0;
};

void replay(const Steps& steps, Unit& unit);

}  // namespace glimu::debug
