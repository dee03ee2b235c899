// The TLM-2.0 face of a unit, which is the same for the model and for anything that stands in
// for it.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <systemc>
#include <tlm>
#include <vector>

#include "glimu/transfer.hpp"

namespace glimu {

/// An ignorable extension that carries a transaction's pacing in, and each beat's cycles out.
///
/// On `registers`, the payload's own access comes after those of the stimulus. On either socket,
/// TLM_IGNORE_COMMAND runs the stimulus alone.
struct TimingExtension : tlm::tlm_extension<TimingExtension> {
  Stimulus stimulus;
  Trace trace;

  [[nodiscard]] tlm::tlm_extension_base* clone() const override {
    return new TimingExtension(*this);
  }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const TimingExtension&>(other);
  }
};

/// A unit's sockets. `b_transport` never waits: it adds the transaction's time to the delay, and
/// transactions are served in the order of their calls.
class Device : public sc_core::sc_module {
 public:
  /// Reads and writes of up to four bytes within one register. Byte enables are honoured.
  tlm_utils::simple_target_socket<Device> registers{"registers"};
  /// Writes whose data is an array of `Pixel`. The address is ignored.
  tlm_utils::simple_target_socket<Device> pixels_in{"pixels_in"};
  /// Writes of the pixels that no sink took, one for each burst. It may be left unbound.
  tlm_utils::simple_initiator_socket_optional<Device> pixels_out{"pixels_out"};

 protected:
  Device(const sc_core::sc_module_name& name, const sc_core::sc_time& clock_period);

  /// Carries out a transfer, and overwrites `trace` with what came of it.
  virtual void perform(const Transfer& transfer, Trace& trace) = 0;

 private:
  void access_register(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  void take_pixels(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  void run(std::span<const Pixel> pixels, TimingExtension& timing, sc_core::sc_time& delay);
  TimingExtension& timing_of(tlm::tlm_generic_payload& payload);

  sc_core::sc_time clock_period_;
  Cycle free_ = 0;
  TimingExtension plain_;       // for initiators that bring no extension
  std::vector<Pixel> aligned_;  // for data that is not aligned as an array of pixels
};

}  // namespace glimu
