// A Verilated glimu_top, seen through its ports alone. Each build of the RTL is a shared library
// with this interface, so that other RTL needs no other part of the program to be rebuilt.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace glimu {

/// The ports, where the simulator keeps them. `tdata` and `tkeep` are as wide as the lanes need.
struct Pins {
  using Bit = std::uint8_t;

  Bit& aresetn;

  Bit& s_axis_tvalid;
  const Bit& s_axis_tready;
  void* s_axis_tdata;
  void* s_axis_tkeep;
  Bit& s_axis_tlast;

  const Bit& m_axis_tvalid;
  Bit& m_axis_tready;
  const void* m_axis_tdata;
  const void* m_axis_tkeep;
  const Bit& m_axis_tlast;

  Bit& s_axil_awvalid;
  const Bit& s_axil_awready;
  std::uint32_t& s_axil_awaddr;
  Bit& s_axil_wvalid;
  const Bit& s_axil_wready;
  std::uint32_t& s_axil_wdata;
  std::uint8_t& s_axil_wstrb;
  const Bit& s_axil_bvalid;
  Bit& s_axil_bready;
  const std::uint8_t& s_axil_bresp;
  Bit& s_axil_arvalid;
  const Bit& s_axil_arready;
  std::uint32_t& s_axil_araddr;
  const Bit& s_axil_rvalid;
  Bit& s_axil_rready;
  const std::uint32_t& s_axil_rdata;
  const std::uint8_t& s_axil_rresp;

  unsigned lanes;
};

/// The `tkeep` bits of one lane.
using LaneKeep = std::uint16_t;

inline constexpr unsigned kMaxLanes = 8;

/// How many lanes a `tkeep` marks as holding a pixel.
inline unsigned filled_lanes(const void* tkeep, unsigned lanes) {
  unsigned filled = 0;
  for (unsigned lane = 0; lane < lanes; ++lane) {
    filled += static_cast<const std::uint8_t*>(tkeep)[lane * sizeof(LaneKeep)] != 0 ? 1 : 0;
  }
  return filled;
}

class Rtl {
 public:
  virtual ~Rtl() = default;

  [[nodiscard]] virtual const Pins& pins() const = 0;

  /// Sets the clock and lets the design settle.
  virtual void evaluate(bool clock) = 0;

  /// Why the design ended the simulation, as by a failed assertion, or nothing if it has not.
  [[nodiscard]] virtual std::string_view stopped() const = 0;

  /// VCD text for what changed since the last call; the first call gives the declarations too.
  /// Only a traced build has any.
  virtual std::string_view dump() = 0;

  /// Writes Verilator's coverage counts. Only a coverage build has any.
  virtual void write_coverage(const char* path) = 0;
};

/// A library's one exported function. `seed` decides what registers and memories start with.
using RtlFactory = Rtl*(std::uint32_t seed);
inline constexpr const char* kRtlFactoryName = "glimu_create_rtl";

}  // namespace glimu
