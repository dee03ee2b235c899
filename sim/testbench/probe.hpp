// A way to watch a simulation: for waveforms, coverage and reports.
#pragma once

#include "adapter/rtl.hpp"
#include "checker/block_checker.hpp"
#include "checker/monitor.hpp"
#include "requests/unit.hpp"

namespace glimu {

class Probe {
 public:
  virtual ~Probe() = default;

  /// A GL call begins.
  virtual void on_call(const request::Label& /*call*/) {}
  /// A cycle's inputs are driven, and the clock is still high. The model's outputs may be null.
  virtual void on_inputs(Cycle /*cycle*/, Rtl& /*rtl*/, const Outputs* /*model*/) {}
  /// The clock is low, and every pin has the value that the next edge will sample.
  virtual void on_settled(const Monitor& /*pins*/, Rtl& /*rtl*/) {}
  /// The same for a single block. The checker has seen this cycle, or is null after a failure.
  virtual void on_block(const BlockPins& /*pins*/, const BlockChecker* /*checker*/, Rtl& /*rtl*/) {}

  /// The first cycle from `now` on that it must see individually. Earlier ones may take the fast
  /// path.
  [[nodiscard]] virtual Cycle next_wanted(Cycle now) const { return now; }
  /// A run of cycles has taken the fast path. Each accepted a whole beat without `tlast`.
  virtual void on_run(std::size_t /*beats*/) {}
};

}  // namespace glimu
