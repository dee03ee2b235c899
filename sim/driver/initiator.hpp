// The initiator's side of a unit's sockets.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>

#include "glimu/device.hpp"

namespace glimu {

/// The clock of every simulated platform.
inline sc_core::sc_time clock_period() { return {10, sc_core::SC_NS}; }

/// Sends transfers to one device. It is loosely timed: it runs ahead of the scheduler and carries
/// its time as the annotated delay. No device waits, so it needs no thread.
class Initiator : public sc_core::sc_module {
 public:
  Initiator(const sc_core::sc_module_name& name, Device& target);

  /// The trace stays valid until the next transfer.
  Trace& send(const Transfer& transfer);

  /// The latest trace. If the device threw, this is as far as it came.
  Trace& latest() { return timing_.trace; }

 private:
  tlm_utils::simple_initiator_socket<Initiator> registers_{"registers"};
  tlm_utils::simple_initiator_socket<Initiator> pixels_{"pixels"};
  TimingExtension timing_;
  Cycle period_ = clock_period().value();
};

}  // namespace glimu
