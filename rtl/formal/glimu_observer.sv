// One side of the miter: the DUT, and what a master may see of it. Readies and valids count in
// every cycle, a payload only while it is valid, and a lane's data only if the lane is kept.
`default_nettype none

module glimu_observer #(
    parameter LANES = 2
) (
    input  wire aclk,
    input  wire mutant,
    output wire [2:0] readies,
    // BEGIN vector, from rtl/ports.toml
    output wire [144*LANES+43:0] seen,
    // END vector

    // BEGIN inputs, from rtl/ports.toml
    input wire                 aresetn,
    input wire                 s_axis_tvalid,
    input wire [128*LANES-1:0] s_axis_tdata,
    input wire [16*LANES-1:0]  s_axis_tkeep,
    input wire                 s_axis_tlast,
    input wire                 m_axis_tready,
    input wire                 s_axil_awvalid,
    input wire [23:0]          s_axil_awaddr,
    input wire                 s_axil_wvalid,
    input wire [31:0]          s_axil_wdata,
    input wire [3:0]           s_axil_wstrb,
    input wire                 s_axil_bready,
    input wire                 s_axil_arvalid,
    input wire [23:0]          s_axil_araddr,
    input wire                 s_axil_rready
    // END inputs
);

  // BEGIN outputs, from rtl/ports.toml
  wire                 s_axis_tready;
  wire                 m_axis_tvalid;
  wire [128*LANES-1:0] m_axis_tdata;
  wire [16*LANES-1:0]  m_axis_tkeep;
  wire                 m_axis_tlast;
  wire                 s_axil_awready;
  wire                 s_axil_wready;
  wire                 s_axil_bvalid;
  wire [1:0]           s_axil_bresp;
  wire                 s_axil_arready;
  wire                 s_axil_rvalid;
  wire [31:0]          s_axil_rdata;
  wire [1:0]           s_axil_rresp;
  // END outputs

  wire [128*LANES-1:0] every_lane;

  glimu_top u_top (.m_axis_tdata(every_lane), .*);

  for (genvar l = 0; l < LANES; l = l + 1) begin : gen_lane
    assign m_axis_tdata[128*l+:128] = |m_axis_tkeep[16*l+:16] ? every_lane[128*l+:128] : 128'd0;
  end

  assign readies = {s_axil_awready, s_axil_wready, s_axil_arready};

  assign seen = {
    // BEGIN seen, from rtl/ports.toml
    s_axis_tready,
    m_axis_tvalid,
    m_axis_tvalid ? m_axis_tdata : 1'b0,
    m_axis_tvalid ? m_axis_tkeep : 1'b0,
    m_axis_tvalid ? m_axis_tlast : 1'b0,
    s_axil_awready,
    s_axil_wready,
    s_axil_bvalid,
    s_axil_bvalid ? s_axil_bresp : 1'b0,
    s_axil_arready,
    s_axil_rvalid,
    s_axil_rvalid ? s_axil_rdata : 1'b0,
    s_axil_rvalid ? s_axil_rresp : 1'b0
    // END seen
  };

endmodule

`default_nettype wire
