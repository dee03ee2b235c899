// A way to watch a simulation: for waveforms, coverage and reports.
#pragma once

#include "rtl/rtl.hpp"
#include "unit/unit.hpp"

namespace glimu {

class Probe {
 public:
  virtual ~Probe() = default;

  /// A GL call begins.
  virtual void on_call(const request::Label& /*call*/) {}
  /// The model has predicted a transfer, which the RTL is about to run.
  virtual void on_prediction(const Transfer& /*transfer*/, const Trace& /*trace*/) {}
  /// A cycle's inputs are driven, and the clock is still high.
  virtual void on_inputs(Cycle /*cycle*/, Rtl& /*rtl*/) {}
  /// The clock is low, and every pin has the value that the next edge will sample.
  virtual void on_settled(Cycle /*cycle*/, Rtl& /*rtl*/) {}
};

}  // namespace glimu
