// The test plan's bins for the histogram and minmax, which depend on their settings.
#pragma once

#include "coverage/access_coverage.hpp"
#include "coverage/beat_coverage.hpp"

namespace glimu {

class StatisticsCoverage final : public CoverGroup {
 public:
  StatisticsCoverage(Crosses& plan, const Goal& goal)
      : config_(goal.config), beats_(plan, goal), accesses_(plan, goal) {}

  void note(const Monitor& pins) override {
    if (const auto& write = pins.buses[true].answered) registers_.access(*write);
    beats_.note(pins, registers_);
    accesses_.note(pins, registers_);
    if (pins.in_reset) registers_ = model::RegisterFile(config_);
  }
  void note_run(std::size_t beats) override { beats_.note_run(beats); }
  /// The start of a stream is sampled beat by beat. For the rest, only the length matters.
  [[nodiscard]] bool wants_next_cycle() const override {
    return beats_.unbroken() < kBeatsLookedAt;
  }

 private:
  static constexpr std::uint64_t kBeatsLookedAt = 256;

  Config config_;
  BeatCoverage beats_;
  AccessCoverage accesses_;
  model::RegisterFile registers_{config_};  // tracks the writes, but not the pixels
};

}  // namespace glimu
