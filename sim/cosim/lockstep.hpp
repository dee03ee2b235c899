// Gives the same transfers to the model and to the RTL, and stops at the first difference.
#pragma once

#include <vector>

#include "cosim/probe.hpp"
#include "driver/initiator.hpp"

namespace glimu {

/// Its own answers are the RTL's. It throws Diverged from `b_transport`.
class Lockstep : public Device {
 public:
  /// Unless `timed`, only order and values are compared.
  Lockstep(const sc_core::sc_module_name& name, Device& model, Device& rtl, unsigned lanes,
           bool timed, std::vector<Probe*> probes);

 private:
  void perform(const Transfer& transfer, Trace& trace) override;
  void perform_in_turn(const Transfer& transfer, Trace& trace);
  Trace& compare(const Transfer& transfer);

  Initiator model_;
  Initiator rtl_;
  unsigned lanes_;
  bool timed_;
  std::vector<Probe*> probes_;
};

}  // namespace glimu
