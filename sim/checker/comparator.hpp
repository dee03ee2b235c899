// Decides whether what the RTL does on its pins is right.
#pragma once

#include <span>

#include "checker/monitor.hpp"

namespace glimu {

/// It only watches, and throws Diverged.
class Comparator {
 public:
  virtual ~Comparator() = default;

  /// One cycle, in which AXI's rules have been kept.
  virtual void check(const Monitor& pins) = 0;

  /// The longest run of plain beats that it can judge, if the first cycle has these outputs.
  [[nodiscard]] virtual std::size_t longest_run(const Outputs& outputs) const = 0;
  /// Such a run, which `pins` have yet to see. `output` is null if no beat left in it.
  virtual void check_run(const Monitor& pins, std::span<const Pixel> input,
                         const Pixel* output) = 0;

  /// The outputs that it expects in this cycle, if it knows them.
  [[nodiscard]] virtual const Outputs* prediction() const { return nullptr; }
  /// As model::Target has them.
  [[nodiscard]] virtual bool may_have_output() const { return false; }
  [[nodiscard]] virtual bool crowded() const { return false; }
};

}  // namespace glimu
