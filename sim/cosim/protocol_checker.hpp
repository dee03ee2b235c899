// Checks, from the pins alone, that the unit keeps AXI's rules.
#pragma once

#include <array>
#include <cstdint>

#include "glimu/transfer.hpp"
#include "rtl/rtl.hpp"

namespace glimu {

class ProtocolChecker {
 public:
  explicit ProtocolChecker(const Pins& pins) : pins_(pins) {}

  /// Looks at one cycle, just before its clock edge. Throws Diverged on a breach.
  void check(Cycle cycle) {
    // Most cycles only move pixels, and this is the inner loop of the whole program.
    const int beat_in = pins_.s_axis_tvalid & pins_.s_axis_tready;
    const int beat_out = pins_.m_axis_tvalid;
    const int bus = pins_.s_axil_awvalid | pins_.s_axil_wvalid | pins_.s_axil_arvalid |
                    pins_.s_axil_bvalid | pins_.s_axil_rvalid;
    if (watching_ || bus != 0 || pins_.aresetn == 0 || beat_out > pins_.m_axis_tready ||
        beat_out > beats_inside_) {
      return check_fully(cycle);
    }
    beats_inside_ += beat_in - beat_out;
  }

 private:
  struct OutputPayload {
    std::array<Pixel, kMaxLanes> data{};
    std::array<LaneKeep, kMaxLanes> keep{};
    bool last = false;
    bool operator==(const OutputPayload&) const = default;
  };
  struct ResponsePayload {
    std::uint32_t data;
    std::uint8_t status;
    bool operator==(const ResponsePayload&) const = default;
  };

  void check_fully(Cycle cycle);
  void check_reset(Cycle cycle);
  void check_requests(Cycle cycle);
  void check_stability(Cycle cycle);

  const Pins& pins_;
  bool watching_ = false;  // the last cycle left something to check in this one
  bool was_in_reset_ = false;

  // Handshakes not yet answered. Beats that a sink took stay counted.
  std::int64_t beats_inside_ = 0;
  int write_addresses_ = 0;
  int write_data_ = 0;
  int read_addresses_ = 0;

  // What was offered in the last cycle and not taken.
  std::optional<OutputPayload> held_beat_;
  std::optional<ResponsePayload> held_write_;
  std::optional<ResponsePayload> held_read_;
};

}  // namespace glimu
