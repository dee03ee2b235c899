// The passive checker. It is shown the pins cycle by cycle, drives nothing, and needs no simulator.
#pragma once

#include <memory>
#include <optional>

#include "checker/comparator.hpp"
#include "checker/cross.hpp"
#include "checker/divergence.hpp"
#include "checker/protocol_checker.hpp"
#include "description/description.hpp"

namespace glimu {

/// Longer than the longest clear, which takes 65,536 cycles.
inline constexpr Cycle kDefaultWatchdog = 100'000;

/// What the DUT did wrong, if anything.
using Verdict = std::optional<Divergence>;

/// Cycle 0 is the first cycle after a reset in which a master may raise a valid.
class Checker {
 public:
  struct Options {
    bool with_model =
        true;  ///< Otherwise it checks only the protocol, and that no extra beat comes out.
    bool ignore_timing = false;         ///< The scoreboard takes the place of the reference model.
    Cycle watchdog = kDefaultWatchdog;  ///< Not used with the reference model.
    std::optional<unsigned> count_bits{};  ///< With this, it measures coverage. See Goal.
    std::uint32_t overtake = 0;  ///< The beats that the scoreboard lets an access overtake.
  };

  Checker(const Description& unit, const Options& options);

  /// Checks the pins as sampled just before a rising edge. They must stay alive until the next
  /// call. After a failure it only monitors, and keeps returning that failure.
  [[nodiscard]] const Verdict& check(const Inputs& inputs, const Outputs& outputs);

  /// The fast path: the most cycles that `check_run` can take, if the next has these outputs.
  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const;
  /// Checks a run of cycles that each accepted a plain beat of `input`, and in which only the
  /// stream's data changed among the outputs. `output` holds that data, or is null if no beat left.
  [[nodiscard]] const Verdict& check_run(std::span<const Pixel> input, const Pixel* output);

  /// The cycle that it will be shown next.
  [[nodiscard]] Cycle now() const { return now_; }
  [[nodiscard]] const Monitor& monitor() const { return monitor_; }
  /// Gives access to the expected outputs, and to the hints for a testbench that drives the pins.
  [[nodiscard]] const Comparator& comparator() const { return *comparator_; }
  /// Adds the bins that were hit, and with `planned` the others too.
  void add_coverage_to(Coverage& coverage, bool planned) const { plan_.add_to(coverage, planned); }

 private:
  Monitor monitor_;
  std::unique_ptr<Comparator> comparator_;
  ProtocolChecker protocol_;
  Crosses plan_;
  std::vector<std::unique_ptr<CoverGroup>> groups_;
  Cycle now_ = 0;
  Verdict verdict_;
};

}  // namespace glimu
