// The RTL with everything that watches it. It steps the clock itself, so no scheduler is in the
// path of a cycle.
#pragma once

#include <vector>

#include "checker/comparator.hpp"
#include "checker/lockstep.hpp"
#include "checker/protocol_checker.hpp"
#include "core/target.hpp"
#include "testbench/probe.hpp"

namespace glimu {

/// Resets RTL that has just been made, with `edges` rising edges, and returns its outputs in the
/// first cycle in which a master may offer something.
Outputs power_on(Rtl& rtl, unsigned edges);

/// `tick` and `stream` throw Diverged.
class Testbench final : public model::Target {
 public:
  struct Limits {
    Cycle watchdog;    ///< See ProtocolChecker.
    Cycle look_ahead;  ///< How long it runs on to learn how late something is.
  };

  /// Powers the RTL on. Cycle 0 comes after that.
  Testbench(Rtl& rtl, unsigned reset_edges, Comparator& comparator, Limits limits,
            std::vector<Probe*> probes);

  [[nodiscard]] const Outputs& outputs() const override { return outputs_; }
  void tick(const Inputs& inputs) override;
  std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels, Pixel* output) override;
  [[nodiscard]] bool may_have_output() const override { return comparator_.may_have_output(); }
  [[nodiscard]] bool crowded() const override { return crowded_; }

  /// Ends the simulation, for the design's own last checks.
  void finish();
  /// After a divergence, runs on with every ready high and no checks, to show what follows.
  void coast(Cycle cycles);

  [[nodiscard]] const Monitor& monitor() const { return monitor_; }
  /// How often the judge has become crowded.
  [[nodiscard]] std::uint64_t overlaps_cut() const { return overlaps_cut_; }

 private:
  bool settle(const Outputs* prediction);
  void clock();
  void check_running(bool running, Cycle cycle) const;
  void check_paths(const Inputs& other, std::string_view only_signal = {});
  [[noreturn]] void explain(const Overdue& overdue);

  Rtl& rtl_;
  Comparator& comparator_;
  Limits limits_;
  std::vector<Probe*> probes_;
  Monitor monitor_{rtl_.lanes()};
  ProtocolChecker protocol_{limits_.watchdog};
  Cycle now_ = 0;
  bool mid_cycle_ = false;  // a check has stopped a cycle before its edge
  bool crowded_ = false;
  std::uint64_t overlaps_cut_ = 0;
  Inputs inputs_{.aresetn = 1};
  Inputs earlier_inputs_;
  Outputs outputs_;  // after the last edge, under the earlier inputs
  Outputs settled_;  // under this cycle's inputs
};

}  // namespace glimu
