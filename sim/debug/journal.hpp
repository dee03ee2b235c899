// The recent requests of a run, kept so that they can be replayed and shrunk.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "unit/unit.hpp"

namespace glimu::debug {

/// A request that owns its pixels. A burst's own span is not used.
struct Step {
  Request request;
  std::vector<Pixel> pixels;
};

using Steps = std::vector<Step>;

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
  [[nodiscard]] bool partial() const { return partial_; }

 private:
  void forget_oldest();

  Unit& unit_;
  std::map<std::pair<std::size_t, Stage>, Request> settings_;
  std::deque<Step> steps_;
  std::size_t pixels_ = 0;
  bool partial_ = false;
};

void replay(const Steps& steps, Unit& unit);

}  // namespace glimu::debug
