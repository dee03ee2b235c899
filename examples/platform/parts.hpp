// The usual parts of a virtual platform, on a 64-bit bus. None of them depends on glimu.
#pragma once

#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/multi_passthrough_target_socket.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <cstring>
#include <vector>

constexpr unsigned kBusWidth = 64;

using Payload = tlm::tlm_generic_payload;
using sc_core::sc_time;

// Anything that starts transactions.
struct Master : sc_core::sc_module {
  explicit Master(const sc_core::sc_module_name& name) : sc_module(name) {}

  // Runs one transaction, and waits for its delay.
  void transport(tlm::tlm_command command, std::uint64_t address, void* data, unsigned bytes) {
    Payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(static_cast<unsigned char*>(data));
    payload.set_data_length(bytes);
    payload.set_streaming_width(bytes);
    sc_time delay;
    socket->b_transport(payload, delay);
    if (payload.is_response_error()) SC_REPORT_ERROR(name(), payload.get_response_string().c_str());
    wait(delay);
  }

  tlm_utils::simple_initiator_socket<Master, kBusWidth> socket{"socket"};
};

// Each target has 16 MiB, in the order in which they are bound.
struct Bus : sc_core::sc_module {
  static constexpr std::uint64_t kWindow = 1 << 24;

  explicit Bus(const sc_core::sc_module_name& name) : sc_module(name) {
    masters.register_b_transport(this, &Bus::route);
  }

  void route(int /*master*/, Payload& payload, sc_time& delay) {
    const std::uint64_t window = payload.get_address() / kWindow;
    if (window >= targets.size())
      return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    payload.set_address(payload.get_address() % kWindow);
    targets[static_cast<int>(window)]->b_transport(payload, delay);
  }

  tlm_utils::multi_passthrough_target_socket<Bus, kBusWidth> masters{"masters"};
  tlm_utils::multi_passthrough_initiator_socket<Bus, kBusWidth> targets{"targets"};
};

struct Memory : sc_core::sc_module {
  explicit Memory(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Memory::access);
  }

  void access(Payload& payload, sc_time& delay) {
    if (payload.get_address() + payload.get_data_length() > bytes.size())
      return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    unsigned char* cell = &bytes[payload.get_address()];
    if (payload.is_read()) std::memcpy(payload.get_data_ptr(), cell, payload.get_data_length());
    if (payload.is_write()) std::memcpy(cell, payload.get_data_ptr(), payload.get_data_length());
    delay += sc_time(40, sc_core::SC_NS);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  tlm_utils::simple_target_socket<Memory, kBusWidth> socket{"socket"};
  std::vector<unsigned char> bytes = std::vector<unsigned char>(4 << 20);
};

// Copies in bursts, in a thread of its own. `done` is its interrupt.
struct Dma : Master {
  using SC_CURRENT_USER_MODULE = Dma;
  explicit Dma(const sc_core::sc_module_name& name) : Master(name) { SC_THREAD(run); }

  void start(std::uint64_t from, std::uint64_t to, unsigned bytes) {
    job_ = {from, to, bytes};
    started_.notify(sc_core::SC_ZERO_TIME);
  }

  sc_core::sc_event done;

 private:
  void run() {
    constexpr unsigned kBurst = 4096;
    for (std::vector<unsigned char> buffer(kBurst);; done.notify()) {
      wait(started_);
      for (unsigned offset = 0; offset < job_.bytes; offset += kBurst) {
        const unsigned bytes = std::min(kBurst, job_.bytes - offset);
        transport(tlm::TLM_READ_COMMAND, job_.from + offset, buffer.data(), bytes);
        transport(tlm::TLM_WRITE_COMMAND, job_.to + offset, buffer.data(), bytes);
      }
    }
  }

  struct {
    std::uint64_t from, to;
    unsigned bytes;
  } job_{};
  sc_core::sc_event started_;
};

// Accepts two pixels a clock, so it applies backpressure to a unit that sends four.
struct Display : sc_core::sc_module {
  explicit Display(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Display::show);
  }

  void show(Payload& payload, sc_time& delay) {
    const unsigned count = payload.get_data_length() / 16;
    pixels += count;
    delay += sc_time(5, sc_core::SC_NS) * count;
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  tlm_utils::simple_target_socket<Display, kBusWidth> socket{"socket"};
  std::size_t pixels = 0;
};
