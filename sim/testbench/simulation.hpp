// A driver bound to one of the back ends.
#pragma once

#include <memory>
#include <vector>

#include "testbench/rig.hpp"

namespace glimu {

/// Requests throw Diverged when the DUT fails a check, with the call and the pixel filled in.
class Simulation : public Unit {
 public:
  /// The probes must outlive it. With `count_bits`, the checker measures coverage.
  explicit Simulation(const Setup& setup, const std::vector<Probe*>& probes = {},
                      std::optional<unsigned> count_bits = {});
  Simulation(std::unique_ptr<Rig> rig, std::vector<Probe*> probes);

  Reply execute(const Request& request) override;

  /// Ends a run: waits for the last beats, and checks that the RTL has nothing more to send.
  void finish();
  /// After a divergence, runs the RTL a little further, so that probes see its effects.
  void coast(Cycle cycles) { rig_->coast(cycles); }

  [[nodiscard]] Cycle cycles() const { return end_.value_or(rig_->now()); }
  [[nodiscard]] std::uint64_t pixels() const { return pixels_; }
  /// The cycle in which the RTL last accepted a beat.
  [[nodiscard]] Cycle last_input() const { return rig_->last_input(); }
  /// How often the scoreboard has ended an overlap, because it had too many explanations.
  [[nodiscard]] std::uint64_t overlaps_cut() const { return rig_->overlaps_cut(); }
  /// "sync" or "async", or empty if no reset has shown which.
  [[nodiscard]] std::string_view reset_style() const { return rig_->reset_style(); }
  /// False if a block's ports and settings have kept every result from being checked.
  [[nodiscard]] bool has_compared() const { return rig_->has_compared(); }
  void add_coverage_to(Coverage& coverage) const { rig_->add_coverage_to(coverage); }
  /// The RTL, if the back end has one.
  [[nodiscard]] Rtl* rtl() const { return rig_->rtl(); }

 private:
  std::vector<Probe*> probes_;
  std::unique_ptr<Rig> rig_;
  CallLabel call_;
  std::uint64_t pixels_ = 0;
  std::uint64_t requests_ = 0;
  std::optional<Cycle> end_;
};

}  // namespace glimu
