// The initiators and targets that a platform binds to a unit's sockets.
#pragma once

#include <functional>

#include "glimu/model.hpp"
#include "testing.hpp"

namespace glimu::test {

using sc_core::sc_time;
using Pixels = std::vector<Pixel>;

inline sc_time cycles(Cycle count) { return {10.0 * static_cast<double>(count), sc_core::SC_NS}; }
inline Cycle now() { return sc_core::sc_time_stamp().value() / cycles(1).value(); }
inline Pixels grey(std::size_t count, Fixed level) { return {count, {level, level, level, level}}; }

/// Starts a thread, with room on its stack for GoogleTest.
inline sc_core::sc_process_handle spawn(const std::function<void()>& body) {
  sc_core::sc_spawn_options options;
  options.set_stack_size(1 << 20);
  return sc_core::sc_spawn(body, nullptr, &options);
}

/// Runs the simulation until nothing is left to do, by when this thread must have ended.
inline void simulate(const std::function<void()>& body) {
  const sc_core::sc_process_handle thread = spawn(body);
  sc_core::sc_start();
  EXPECT_TRUE(thread.terminated());
}

template <unsigned Width = 32>
struct Initiator : sc_core::sc_module {
  explicit Initiator(const sc_core::sc_module_name& name) : sc_module(name) {}

  template <typename Element>
  void prepare(tlm::tlm_generic_payload& payload, tlm::tlm_command command, std::uint64_t address,
               std::vector<Element>& data) {
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(data.data()));
    payload.set_data_length(data.size() * sizeof(Element));
    payload.set_streaming_width(payload.get_data_length());
    payload.set_byte_enable_ptr(enables.empty() ? nullptr : enables.data());
    payload.set_byte_enable_length(enables.size());
  }

  /// Starts with the delay in `ahead`, and waits for the delay that is returned.
  template <typename Element>
  void transport(tlm::tlm_command command, std::uint64_t address, std::vector<Element>& data) {
    tlm::tlm_generic_payload payload;
    prepare(payload, command, address, data);
    sc_time own = std::exchange(ahead, sc_core::SC_ZERO_TIME);
    socket->b_transport(payload, own);
    delay = own;
    if (own != sc_core::SC_ZERO_TIME) sc_core::wait(own);
    status = payload.get_response_status();
  }

  void send(Pixels pixels) { transport(tlm::TLM_WRITE_COMMAND, 0, pixels); }
  void write(std::uint32_t address, std::uint32_t value) {
    std::vector data{value};
    transport(tlm::TLM_WRITE_COMMAND, address, data);
  }
  std::vector<std::uint32_t> read(std::uint32_t address, std::size_t words) {
    std::vector<std::uint32_t> data(words);
    transport(tlm::TLM_READ_COMMAND, address, data);
    return data;
  }
  std::uint32_t read(std::uint32_t address) { return read(address, 1)[0]; }

  /// Returns the words that the target has transferred.
  std::vector<std::uint32_t> debug(tlm::tlm_command command, std::uint32_t address,
                                   std::size_t words) {
    std::vector<std::uint32_t> data(words);
    tlm::tlm_generic_payload payload;
    prepare(payload, command, address, data);
    data.resize(socket->transport_dbg(payload) / 4);
    return data;
  }

  tlm_utils::simple_initiator_socket<Initiator, Width> socket{"socket"};
  std::vector<unsigned char> enables;
  sc_time ahead, delay;
  tlm::tlm_response_status status = tlm::TLM_INCOMPLETE_RESPONSE;
};

/// It copies the pixels only after `on_write` has returned.
template <unsigned Width = 32>
struct Receiver : sc_core::sc_module {
  explicit Receiver(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Receiver::take);
  }

  void take(tlm::tlm_generic_payload& payload, sc_time& delay) {
    on_write(delay);
    const auto* first = reinterpret_cast<const Pixel*>(payload.get_data_ptr());
    pixels.insert(pixels.end(), first, first + payload.get_data_length() / sizeof(Pixel));
    addresses.push_back(payload.get_address());
    payload.set_response_status(status);
  }

  tlm_utils::simple_target_socket<Receiver, Width> socket{"socket"};
  std::function<void(sc_time&)> on_write = [](sc_time&) {};
  tlm::tlm_response_status status = tlm::TLM_OK_RESPONSE;
  Pixels pixels;
  std::vector<std::uint64_t> addresses;
};

/// A unit with a camera and a processor. Its output is not bound yet.
template <unsigned Width = 32>
struct Board : sc_core::sc_module {
  Board(const sc_core::sc_module_name& name, Timing timing, const Config& config = {},
        const TimingConstants& constants = {})
      : sc_module(name), unit("unit", config, timing, cycles(1), constants) {
    camera.socket.bind(unit.pixels_in);
    processor.socket.bind(unit.registers);
  }

  BasicModel<Width> unit;
  Initiator<Width> camera{"camera"}, processor{"processor"};
};

}  // namespace glimu::test
