// Compares the DUT's outputs with the expected ones.
#pragma once

#include <span>

#include "checker/monitor.hpp"

namespace glimu {

/// It is passive, and throws Diverged on a mismatch.
class Comparator {
 public:
  virtual ~Comparator() = default;

  /// Checks one cycle, which has already passed the protocol checks.
  virtual void check(const Monitor& pins) = 0;

  /// The longest run of plain beats that it can check, if the first cycle has these outputs.
  [[nodiscard]] virtual std::size_t longest_run(const Outputs& outputs) const = 0;
  /// Checks such a run, before the monitor has seen it. `output` is null if no beat left in it.
  virtual void check_run(const Monitor& pins, std::span<const Pixel> input,
                         const Pixel* output) = 0;

  /// The outputs that it expects in this cycle, if it knows them.
  [[nodiscard]] virtual const Outputs* prediction() const { return nullptr; }
  /// See the functions of the same names in model::Target.
  [[nodiscard]] virtual bool may_have_output() const { return false; }
  [[nodiscard]] virtual bool crowded() const { return false; }
  [[nodiscard]] virtual bool holds_beats() const { return false; }
};

}  // namespace glimu
