// Drives the Verilated DUT, and feeds the checker. It steps the clock itself, so a cycle involves
// no scheduler. It also checks what a passive checker can't: that no output depends combinationally
// on an input.
#pragma once

#include <vector>

#include "checker/checker.hpp"
#include "core/target.hpp"
#include "testbench/probe.hpp"

namespace glimu {

/// Resets a new instance of the RTL for `edges` rising edges, and returns its outputs in the first
/// cycle in which a master may raise a valid.
Outputs power_on(Rtl& rtl, unsigned edges);

/// How the DUT's outputs have answered the start of a reset.
enum class ResetStyle { kNotSeen, kSync, kAsync };

/// `tick` and `stream` throw Diverged.
class Testbench final : public model::Target {
 public:
  /// Powers the RTL on. Cycle 0 comes after that. After a late handshake, it runs on for up to
  /// `look_ahead` cycles to learn how late that is.
  Testbench(Rtl& rtl, unsigned reset_edges, Checker& checker, Cycle look_ahead,
            std::vector<Probe*> probes);

  [[nodiscard]] const Outputs& outputs() const override { return outputs_; }
  void tick(const Inputs& inputs) override;
  std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels, Pixel* output) override;
  [[nodiscard]] bool may_have_output() const override {
    return checker_.comparator().may_have_output();
  }
  [[nodiscard]] bool crowded() const override { return crowded_; }
  [[nodiscard]] bool holds_beats() const override { return checker_.comparator().holds_beats(); }

  /// After a divergence, runs on with every ready high and no checks, to show what follows.
  void coast(Cycle cycles);

  /// How often the scoreboard has asked the masters to stop overlapping beats and accesses.
  [[nodiscard]] std::uint64_t overlaps_cut() const { return overlaps_cut_; }
  [[nodiscard]] ResetStyle reset_style() const { return reset_style_; }

  bool allows_async_reset = true;

 private:
  /// The last cycle that the checker has been shown.
  [[nodiscard]] Cycle cycle() const { return checker_.now() - 1; }
  const Verdict& settle(const Outputs* prediction);
  void check_start_of_reset(const Outputs& outputs);
  void check_running(bool running) const;
  void check_paths(const Inputs& other, std::string_view only_signal = {});
  [[noreturn]] void explain(Divergence found);

  Rtl& rtl_;
  Checker& checker_;
  Cycle look_ahead_;
  std::vector<Probe*> probes_;
  bool running_ = true;
  bool mid_cycle_ = false;  // a check has stopped a cycle before its edge
  bool crowded_ = false;
  ResetStyle reset_style_ = ResetStyle::kNotSeen;
  std::uint64_t overlaps_cut_ = 0;
  Inputs inputs_{.aresetn = 1};
  Inputs earlier_inputs_;
  Outputs outputs_;  // after the last edge, under the earlier inputs
  Outputs settled_;  // under this cycle's inputs
  Outputs under_reset_;
};

}  // namespace glimu
