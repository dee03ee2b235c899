// The TLM-2.0 interface of a unit, which is the same for the model and for anything that stands in
// for it.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <cstring>
#include <systemc>
#include <tlm>
#include <utility>
#include <vector>

#include "glimu/detail/clock.hpp"
#include "glimu/detail/payloads.hpp"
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

/// A unit's sockets, `BusWidth` bits wide. `b_transport` never waits: it adds the transaction's
/// time to the delay, and transactions are served in the order of their calls.
template <unsigned BusWidth>
class BasicDevice : public sc_core::sc_module {
 public:
  /// Reads and writes of one register, and reads of any number of counters. Byte enables are
  /// honoured. `transport_dbg` reads registers, and writes none.
  tlm_utils::simple_target_socket<BasicDevice, BusWidth> registers{"registers"};
  /// Writes whose data is an array of `Pixel`. The address is ignored.
  tlm_utils::simple_target_socket<BasicDevice, BusWidth> pixels_in{"pixels_in"};
  /// Writes of the pixels that no sink took. It may be left unbound.
  tlm_utils::simple_initiator_socket_optional<BasicDevice, BusWidth> pixels_out{"pixels_out"};

 protected:
  using Device = BasicDevice;

  /// Throws std::invalid_argument if the period is zero.
  BasicDevice(const sc_core::sc_module_name& name, const sc_core::sc_time& clock_period)
      : sc_module(name), clock_(clock_period) {
    registers.register_b_transport(this, &BasicDevice::access_registers);
    registers.register_transport_dbg(this, &BasicDevice::debug_registers);
    pixels_in.register_b_transport(this, &BasicDevice::take_pixels);
  }

  /// Carries out a transfer, and overwrites `trace` with the result.
  virtual void perform(const Transfer& transfer, Trace& trace) = 0;

 private:
  template <unsigned>
  friend class BasicModel;

  virtual Response debug_word(std::uint32_t /*address*/) {
    return {0, Response::kSlaveError, {}, {}};
  }

  virtual void arrive(sc_core::sc_time& /*delay*/) {}

  TimingExtension& timing_of(detail::Payload& payload) {
    auto* extension = payload.get_extension<TimingExtension>();
    return extension != nullptr ? *extension : plain_;
  }

  void access_registers(detail::Payload& payload, sc_core::sc_time& delay) {
    if (!payload.is_read() && !payload.is_write()) return take_pixels(payload, delay);
    arrive(delay);
    std::vector<Access> accesses;
    TimingExtension& timing = timing_of(payload);
    auto status = detail::accesses_of(payload, accesses);
    if (status == tlm::TLM_OK_RESPONSE) status = serve_transaction({}, accesses, timing, delay);
    if (status == tlm::TLM_OK_RESPONSE)
      status = detail::answer(payload, accesses, timing.trace.responses);
    payload.set_response_status(status);
  }

  // It stops at the first word that is unmapped.
  unsigned debug_registers(detail::Payload& payload) {
    unsigned done = 0;
    for (; payload.is_read() && done < payload.get_data_length(); ++done) {
      const std::uint64_t address = payload.get_address() + done;
      if (address >= reg::kAddressSpace) break;
      const Response word = debug_word(static_cast<std::uint32_t>(address));
      if (word.status != Response::kOkay) break;
      payload.get_data_ptr()[done] = word.data >> 8 * (address % detail::kWordBytes) & 0xFF;
    }
    return done;
  }

  void take_pixels(detail::Payload& payload, sc_core::sc_time& delay) {
    arrive(delay);
    payload.set_response_status(detail::check_burst(payload));
    if (payload.is_response_error()) return;
    const std::size_t count = payload.is_write() ? payload.get_data_length() / sizeof(Pixel) : 0;
    const void* data = count != 0 ? payload.get_data_ptr() : nullptr;
    std::vector<Pixel> aligned;
    if (reinterpret_cast<std::uintptr_t>(data) % alignof(Pixel) != 0) {
      aligned.resize(count);
      data = std::memcpy(aligned.data(), data, count * sizeof(Pixel));
    }
    payload.set_response_status(
        serve_transaction({static_cast<const Pixel*>(data), count}, {}, timing_of(payload), delay));
  }

  virtual tlm::tlm_response_status serve_transaction(Span<const Pixel> pixels,
                                                     Span<const Access> own,
                                                     TimingExtension& timing,
                                                     sc_core::sc_time& delay) {
    std::vector<Access>& accesses = timing.stimulus.accesses;
    accesses.insert(accesses.end(), own.begin(), own.end());
    const bool follows_on = std::exchange(resumed_, {}) == sc_core::sc_time_stamp() + delay;
    const Cycle start = follows_on ? free_ : std::max(free_, clock_.first_after(delay));
    perform({start, pixels, timing.stimulus}, timing.trace);
    accesses.resize(accesses.size() - own.size());
    if (timing.trace.end != start) delay = clock_.until(free_ = timing.trace.end);
    if (!own.empty() || timing.trace.pixels.empty() || pixels_out.size() == 0)
      return tlm::TLM_OK_RESPONSE;

    // The receiver may wait or call back, so this call needs its own buffer of pixels.
    const bool lent = &timing == &plain_;
    std::vector<Pixel> output;
    if (lent) {
      output.swap(timing.trace.pixels);
    } else {
      output = timing.trace.pixels;
    }
    const auto status = pass_on(output, timing.trace.delivered, delay);
    if (lent) output.swap(timing.trace.pixels);
    return status;
  }

  // The receiver is called at the time of the first beat. If it finishes after the last beat, the
  // sender is delayed by the difference.
  tlm::tlm_response_status pass_on(std::vector<Pixel>& pixels, const std::vector<OutputBeat>& beats,
                                   sc_core::sc_time& delay) {
    sc_core::sc_time end =
        beats.empty() ? sc_core::sc_time_stamp() + delay : clock_.start_of(free_);
    const sc_core::sc_time all_out = beats.empty() ? end : clock_.start_of(beats.back().cycle + 1);
    if (!beats.empty()) delay = clock_.until(beats.front().cycle);
    const auto status = detail::write_pixels(pixels_out, pixels, 0, delay);

    const sc_core::sc_time& now = sc_core::sc_time_stamp();
    if (now + delay > all_out) {
      end += now + delay - all_out;
      if (!beats.empty()) free_ = std::max(free_, clock_.first_from(end));
    }
    delay = std::max(end, now) - now;
    if (now > end && !beats.empty()) resumed_ = now;
    return status;
  }

  detail::Clock clock_;
  Cycle free_ = 0;
  // A receiver that waits for the last beat blocks the sender's thread past the end of its write. A
  // call made at the time when that thread resumes counts as made at the end of the write.
  std::optional<sc_core::sc_time> resumed_;
  TimingExtension plain_;  // for initiators that bring no extension
};

using Device = BasicDevice<32>;

}  // namespace glimu
