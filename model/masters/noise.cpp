#include "masters/noise.hpp"

#include "glimu/registers.hpp"

namespace glimu::model {

// SplitMix64.
std::uint64_t Noise::next() {
  std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

std::uint32_t Noise::address() {
  const std::uint64_t bits = next();
  return bits % 4 == 0 ? (bits >> 8) % reg::kAddressSpace
                       : reg::kAll[(bits >> 8) % reg::kAll.size()].address;
}

void Noise::cover(const Outputs& out, Inputs& in) {
  std::uint64_t coins = next();
  const auto coin = [&] { return static_cast<std::uint32_t>((coins >>= 1) & 1); };
  if (in.s_axis_tvalid == 0) {
    const Fixed range = coin() != 0 ? kFixedOne - 1 : -1;
    for (unsigned lane = 0; lane < lanes_; ++lane) {
      for (Fixed& component : in.s_axis_tdata[lane]) component = static_cast<Fixed>(next()) & range;
      in.s_axis_tkeep[lane] = coin() != 0 ? kWholeLane : coin() * static_cast<LaneKeep>(next());
    }
    in.s_axis_tlast = coin();
    in.s_axis_tuser = coin();
  }
  if (in.s_axil_awvalid == 0) in.s_axil_awaddr = address();
  if (in.s_axil_arvalid == 0) in.s_axil_araddr = address();
  if (in.s_axil_wvalid == 0) {
    const std::uint64_t bits = next();
    in.s_axil_wdata = bits >> 32;
    in.s_axil_wstrb = coin() != 0 ? 0xF : bits & 0xF;
  }
  if (out.m_axis_tvalid == 0) in.m_axis_tready = coin();
  if (out.s_axil_bvalid == 0) in.s_axil_bready = coin();
  if (out.s_axil_rvalid == 0) in.s_axil_rready = coin();
}

}  // namespace glimu::model
