// The test plan's bins that are seen on the RTL's pins.
#pragma once

#include "coverage/access_coverage.hpp"
#include "coverage/beat_coverage.hpp"
#include "coverage/stage_coverage.hpp"
#include "coverage/wait_coverage.hpp"
#include "testbench/probe.hpp"

namespace glimu {

class PinCoverage : public Probe {
 public:
  explicit PinCoverage(const Goal& goal) : goal_(goal) {
    if (goal.config.stages) stages_.emplace(plan_, goal.config);
  }

  void on_settled(const Monitor& pins, Rtl& rtl) override;
  [[nodiscard]] Cycle next_wanted(Cycle now) const override;
  void on_run(std::size_t beats) override {
    beats_.note_run(beats);
    if (stages_) stages_->note_run(beats);
  }

  void add_hits_to(Coverage& coverage) const { plan_.add_to(coverage, false); }
  void add_plan_to(Coverage& coverage) const { plan_.add_to(coverage, true); }

 private:
  Goal goal_;
  Crosses plan_;
  BeatCoverage beats_{plan_, goal_};
  AccessCoverage accesses_{plan_, goal_};
  WaitCoverage waits_{plan_, goal_};
  std::optional<StageCoverage> stages_;
  model::RegisterFile registers_{goal_.config};  // it gets the writes, and no pixels
};

}  // namespace glimu
