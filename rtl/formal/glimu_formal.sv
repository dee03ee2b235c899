// The top of every proof: the DUT with free inputs, a reset in the first cycle and at any later
// time, and one file of properties.
//
// Yosys 0.23 has neither `bind` nor hierarchical names. So scripts/formal.py connects each wire
// marked `(* probe = "path" *)` to that signal of the DUT. In a path, {lane} stands for the
// watched component of every lane, side by side. Probes serve only to make the proofs inductive.
`default_nettype none

module glimu_formal #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 4096,
    parameter COUNTER_BITS = 32,
    parameter FRAC_BITS    = 30,
    parameter COMPONENT    = 0
) (
    input wire aclk,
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

  localparam BinBits = $clog2(MAX_WIDTH);
  localparam [31:0] One = 32'h4000_0000;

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

  glimu_top #(
      .LANES       (LANES),
      .MAX_WIDTH   (MAX_WIDTH),
      .COUNTER_BITS(COUNTER_BITS),
      .FRAC_BITS   (FRAC_BITS)
  ) dut (.*);

  // `running` is low only in the first cycle, before the reset has had an edge.
  reg running = 1'b0;
  reg was_reset;

  always @(posedge aclk) begin
    running   <= 1'b1;
    was_reset <= !aresetn;
  end

  always @* if (!running) assume (!aresetn);

  // All that is assumed of a master is AXI's rule that an offer stands until it is taken.
  reg aw_waits, w_waits, ar_waits;
  reg [23:0] past_awaddr, past_araddr;
  reg [31:0] past_wdata;
  reg [3:0] past_wstrb;

  always @(posedge aclk) begin
    {aw_waits, past_awaddr} <= {aresetn && s_axil_awvalid && !s_axil_awready, s_axil_awaddr};
    {w_waits, past_wstrb}   <= {aresetn && s_axil_wvalid && !s_axil_wready, s_axil_wstrb};
    past_wdata              <= s_axil_wdata;
    {ar_waits, past_araddr} <= {aresetn && s_axil_arvalid && !s_axil_arready, s_axil_araddr};
  end

  always @*
    if (running && aresetn) begin
      if (aw_waits) assume (s_axil_awvalid && s_axil_awaddr == past_awaddr);
      if (w_waits)
        assume (s_axil_wvalid && s_axil_wstrb == past_wstrb && s_axil_wdata == past_wdata);
      if (ar_waits) assume (s_axil_arvalid && s_axil_araddr == past_araddr);
    end

  wire beat_in = s_axis_tvalid && s_axis_tready;

  function [31:0] clamp(input signed [31:0] raw);
    clamp = raw < 0 ? 0 : raw > $signed(One) ? One : raw >> (30 - FRAC_BITS) << (30 - FRAC_BITS);
  endfunction

  `include "access.svh"
  `include "properties.svh"  // a copy of the file being proved

endmodule

`default_nettype wire
