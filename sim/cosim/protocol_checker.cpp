#include "cosim/protocol_checker.hpp"

#include <fmt/core.h>

#include <cstring>

#include "cosim/divergence.hpp"

namespace glimu {
namespace {

[[noreturn]] void breach(Cycle cycle, const char* signal, std::string problem) {
  throw Diverged({.cycle = cycle, .signal = signal, .problem = std::move(problem)});
}

// AXI: once valid is high, it and the payload stay as they are until the handshake.
template <typename Payload>
void check_held(Cycle cycle, const char* signal, const char* what, std::optional<Payload>& held,
                bool valid, bool ready, const Payload& payload) {
  if (held && !valid) breach(cycle, signal, fmt::format("{} was withdrawn while it waited", what));
  if (held && *held != payload)
    breach(cycle, signal, fmt::format("{} changed while it waited", what));
  held = valid && !ready ? std::optional(payload) : std::nullopt;
}

}  // namespace

void ProtocolChecker::check_fully(Cycle cycle) {
  check_reset(cycle);
  if (pins_.aresetn != 0) {
    check_stability(cycle);
    check_requests(cycle);
  }
  watching_ = was_in_reset_ || held_beat_ || held_write_ || held_read_;
}

// The reset is synchronous, so the outputs have until its first clock edge.
void ProtocolChecker::check_reset(Cycle cycle) {
  for (const auto& [signal, valid] : {std::pair{"m_axis_tvalid", pins_.m_axis_tvalid},
                                      std::pair{"s_axil_bvalid", pins_.s_axil_bvalid},
                                      std::pair{"s_axil_rvalid", pins_.s_axil_rvalid}}) {
    if (was_in_reset_ && valid != 0) {
      breach(cycle, signal, fmt::format("{} is high during reset", signal));
    }
  }
  was_in_reset_ = pins_.aresetn == 0;
  if (!was_in_reset_) return;
  beats_inside_ = write_addresses_ = write_data_ = read_addresses_ = 0;
  held_beat_.reset();
  held_write_.reset();
  held_read_.reset();
}

void ProtocolChecker::check_stability(Cycle cycle) {
  if (held_beat_ || pins_.m_axis_tvalid > pins_.m_axis_tready) {
    OutputPayload beat{.last = pins_.m_axis_tlast != 0};
    std::memcpy(beat.data.data(), pins_.m_axis_tdata, pins_.lanes * sizeof(Pixel));
    std::memcpy(beat.keep.data(), pins_.m_axis_tkeep, pins_.lanes * sizeof(LaneKeep));
    check_held(cycle, "m_axis_tvalid", "an output beat", held_beat_, pins_.m_axis_tvalid,
               pins_.m_axis_tready, beat);
  }
  check_held(cycle, "s_axil_bvalid", "a write response", held_write_, pins_.s_axil_bvalid,
             pins_.s_axil_bready, {0, pins_.s_axil_bresp});
  check_held(cycle, "s_axil_rvalid", "a read response", held_read_, pins_.s_axil_rvalid,
             pins_.s_axil_rready, {pins_.s_axil_rdata, pins_.s_axil_rresp});
}

// A response may come only after its request's handshake; a beat may pass straight through.
void ProtocolChecker::check_requests(Cycle cycle) {
  beats_inside_ += pins_.s_axis_tvalid & pins_.s_axis_tready;
  if (pins_.m_axis_tvalid != 0 && beats_inside_ == 0) {
    breach(cycle, "m_axis_tvalid", "more beats came out than went in");
  }
  if (pins_.s_axil_bvalid != 0 && (write_addresses_ == 0 || write_data_ == 0)) {
    breach(cycle, "s_axil_bvalid", "a write response came without a write");
  }
  if (pins_.s_axil_rvalid != 0 && read_addresses_ == 0) {
    breach(cycle, "s_axil_rvalid", "a read response came without a read");
  }
  const int write_answered = pins_.s_axil_bvalid & pins_.s_axil_bready;
  beats_inside_ -= pins_.m_axis_tvalid & pins_.m_axis_tready;
  write_addresses_ += (pins_.s_axil_awvalid & pins_.s_axil_awready) - write_answered;
  write_data_ += (pins_.s_axil_wvalid & pins_.s_axil_wready) - write_answered;
  read_addresses_ +=
      (pins_.s_axil_arvalid & pins_.s_axil_arready) - (pins_.s_axil_rvalid & pins_.s_axil_rready);
}

}  // namespace glimu
