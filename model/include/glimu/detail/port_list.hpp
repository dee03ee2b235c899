// glimu_top's ports, except the clock, as X-macro lists.
// Each entry is X(name, bits, bits for each lane, channel, role).
#pragma once

// clang-format off
// BEGIN ports, from rtl/ports.toml
#define GLIMU_INPUT_PORTS(X) \
  X(aresetn, 1, 0, kReset, kValid) \
  X(s_axis_tvalid, 1, 0, kStreamIn, kValid) \
  X(s_axis_tdata, 0, 128, kStreamIn, kPayload) \
  X(s_axis_tkeep, 0, 16, kStreamIn, kPayload) \
  X(s_axis_tlast, 1, 0, kStreamIn, kPayload) \
  X(m_axis_tready, 1, 0, kStreamOut, kReady) \
  X(s_axil_awvalid, 1, 0, kWriteAddress, kValid) \
  X(s_axil_awaddr, 24, 0, kWriteAddress, kPayload) \
  X(s_axil_wvalid, 1, 0, kWriteData, kValid) \
  X(s_axil_wdata, 32, 0, kWriteData, kPayload) \
  X(s_axil_wstrb, 4, 0, kWriteData, kPayload) \
  X(s_axil_bready, 1, 0, kWriteResponse, kReady) \
  X(s_axil_arvalid, 1, 0, kReadAddress, kValid) \
  X(s_axil_araddr, 24, 0, kReadAddress, kPayload) \
  X(s_axil_rready, 1, 0, kReadData, kReady)

#define GLIMU_OUTPUT_PORTS(X) \
  X(s_axis_tready, 1, 0, kStreamIn, kReady) \
  X(m_axis_tvalid, 1, 0, kStreamOut, kValid) \
  X(m_axis_tdata, 0, 128, kStreamOut, kPayload) \
  X(m_axis_tkeep, 0, 16, kStreamOut, kPayload) \
  X(m_axis_tlast, 1, 0, kStreamOut, kPayload) \
  X(s_axil_awready, 1, 0, kWriteAddress, kReady) \
  X(s_axil_wready, 1, 0, kWriteData, kReady) \
  X(s_axil_bvalid, 1, 0, kWriteResponse, kValid) \
  X(s_axil_bresp, 2, 0, kWriteResponse, kPayload) \
  X(s_axil_arready, 1, 0, kReadAddress, kReady) \
  X(s_axil_rvalid, 1, 0, kReadData, kValid) \
  X(s_axil_rdata, 32, 0, kReadData, kPayload) \
  X(s_axil_rresp, 2, 0, kReadData, kPayload)
// END ports

// BEGIN pipeline: the ports that glimu_pipeline adds
#define GLIMU_PIPELINE_INPUT_PORTS(X) \
  X(s_axis_tuser, 1, 0, kStreamIn, kPayload)

#define GLIMU_PIPELINE_OUTPUT_PORTS(X) \
  X(m_axis_tuser, 1, 0, kStreamOut, kPayload)
// END pipeline
// clang-format on
