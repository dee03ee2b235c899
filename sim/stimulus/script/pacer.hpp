// Adds a script's gaps, backpressure and overlapping accesses to the bursts that GL sends.
#pragma once

#include "requests/unit.hpp"

namespace glimu::script {

class Pacer : public Unit {
 public:
  /// The longest wait that a script can ask for.
  static constexpr std::int32_t kMaxCycles = 65535;
  /// The longest stream: twice what it takes to fill every counter of eight lanes.
  static constexpr std::int64_t kMaxPixels = std::int64_t{1} << 36;

  explicit Pacer(Unit& unit) : unit_(unit) {}

  Reply execute(const Request& request) override {
    if (const auto* frame = std::get_if<request::Frame>(&request)) return pace(*frame);
    const auto* burst = std::get_if<request::Burst>(&request);
    return burst != nullptr ? pace(*burst) : unit_.execute(request);
  }

  /// Gaps and backpressure stay in force. The accesses and the reset apply only to the next burst.
  Stimulus stimulus;

 private:
  template <typename Pixels>
  Reply pace(Pixels paced) {
    paced.stimulus = stimulus;
    stimulus.accesses.clear();
    stimulus.reset_at.reset();
    return unit_.execute(std::move(paced));
  }

  Unit& unit_;
};

}  // namespace glimu::script
