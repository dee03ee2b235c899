// The passive checker. It is shown the pins cycle by cycle, drives nothing, and knows no simulator.
#pragma once

#include <memory>
#include <optional>

#include "checker/comparator.hpp"
#include "checker/cross.hpp"
#include "checker/divergence.hpp"
#include "checker/protocol_checker.hpp"
#include "description/description.hpp"

namespace glimu {

/// Above the longest clear, which takes 65,536 cycles.
inline constexpr Cycle kDefaultWatchdog = 100'000;

/// What the DUT did wrong, if anything.
using Verdict = std::optional<Divergence>;

/// Its cycle 0 is the first in which a master may offer something after a reset.
class Checker {
 public:
  struct Options {
    bool with_model =
        true;  ///< Otherwise it checks only the protocol, and that no beat is invented.
    bool ignore_timing = false;         ///< The scoreboard takes the place of the reference model.
    Cycle watchdog = kDefaultWatchdog;  ///< Without the reference model, which knows what is due.
    std::optional<unsigned> count_bits{};  ///< With this, it measures coverage. See Goal.
  };

  Checker(const Description& unit, const Options& options);

  /// The pins just before a rising edge, which must last until the next call. After a failure it
  /// only monitors, and every verdict is that failure.
  [[nodiscard]] const Verdict& check(const Inputs& inputs, const Outputs& outputs);

  /// The fast path: the most cycles that `check_run` can take, if the next has these outputs.
  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const;
  /// Cycles that each took a plain beat of `input`, and in which no output changed but the stream's
  /// data. `output` has that, or is null if no beat left.
  [[nodiscard]] const Verdict& check_run(std::span<const Pixel> input, const Pixel* output);

  /// The cycle that it will be shown next.
  [[nodiscard]] Cycle now() const { return now_; }
  [[nodiscard]] const Monitor& monitor() const { return monitor_; }
  /// For what it expects, and for what it asks of a feeder that also drives the pins.
  [[nodiscard]] const Comparator& comparator() const { return *comparator_; }
  /// The bins that were hit, and with `planned` the others too.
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
