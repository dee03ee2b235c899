// The model behind its sockets, with an initiator that runs in a SystemC thread.
#pragma once

#include <gtest/gtest.h>

#include "glimu/model.hpp"

namespace glimu::test {

struct SocketHarness : sc_core::sc_module {
  SocketHarness(const sc_core::sc_module_name& name, const Config& config, Timing timing,
                const TimingConstants& constants = {})
      : sc_module(name), model("model", config, timing, {10, sc_core::SC_NS}, constants) {
    registers.bind(model.registers);
    pixels.bind(model.pixels_in);
    model.pixels_out.bind(receiver);
    receiver.register_b_transport(this, &SocketHarness::receive);
  }

  void receive(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const auto* first = reinterpret_cast<const Pixel*>(payload.get_data_ptr());
    received.assign(first, first + payload.get_data_length() / sizeof(Pixel));
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  Model model;
  tlm_utils::simple_initiator_socket<SocketHarness> registers{"registers"};
  tlm_utils::simple_initiator_socket<SocketHarness> pixels{"pixels"};
  tlm_utils::simple_target_socket<SocketHarness> receiver{"receiver"};
  std::vector<Pixel> received;
};

// SystemC elaborates once, so all tests share these.
inline SocketHarness* timed;
inline SocketHarness* wide;
inline SocketHarness* untimed;
inline SocketHarness* other;  // with the constants of tests/rtl/designs/other-constants

class Sockets : public ::testing::Test {
 protected:
  Sockets() { use(*timed); }

  void use(SocketHarness& chosen) {
    harness = &chosen;
    harness->model.reset();
    harness->received.clear();
  }

  // Returns the annotated delay in cycles.
  Cycle send(auto& socket, tlm::tlm_command command, std::uint32_t address, void* data,
             std::size_t bytes, TimingExtension* timing = nullptr) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(static_cast<unsigned char*>(data));
    payload.set_data_length(bytes);
    payload.set_streaming_width(bytes);
    payload.set_extension(timing);
    start = sc_core::sc_time_stamp().value() / period.value();
    sc_core::sc_time delay;
    socket->b_transport(payload, delay);
    payload.clear_extension<TimingExtension>();
    status = payload.get_response_status();
    sc_core::wait(delay);
    return delay.value() / period.value();
  }

  Cycle write(std::uint32_t address, std::uint32_t value) {
    return send(harness->registers, tlm::TLM_WRITE_COMMAND, address, &value, 4);
  }
  std::uint32_t read(std::uint32_t address) {
    std::uint32_t value = 0;
    send(harness->registers, tlm::TLM_READ_COMMAND, address, &value, 4);
    return value;
  }
  Cycle burst(std::vector<Pixel> pixels, TimingExtension* timing = nullptr) {
    return send(harness->pixels, tlm::TLM_WRITE_COMMAND, 0, pixels.data(),
                pixels.size() * sizeof(Pixel), timing);
  }

  [[nodiscard]] std::vector<Cycle> accepted(const Trace& trace) const {
    std::vector<Cycle> cycles = trace.accepted;
    for (Cycle& cycle : cycles) cycle -= start;
    return cycles;
  }
  [[nodiscard]] std::vector<Cycle> delivered(const Trace& trace) const {
    std::vector<Cycle> cycles(trace.delivered.size());
    std::ranges::transform(trace.delivered, cycles.begin(),
                           [&](const OutputBeat& beat) { return beat.cycle - start; });
    return cycles;
  }

  const sc_core::sc_time period{10, sc_core::SC_NS};
  SocketHarness* harness = nullptr;
  Cycle start = 0;
  tlm::tlm_response_status status = tlm::TLM_INCOMPLETE_RESPONSE;
};

}  // namespace glimu::test
