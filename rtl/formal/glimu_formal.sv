// The top of every proof: the unit with free inputs, a reset in the first cycle and at any later
// time, and one file of properties.
//
// Yosys 0.23 has neither `bind` nor hierarchical names. So scripts/formal.py connects each wire
// marked `(* probe = "path" *)` to that signal of the unit. In a path, {lane} stands for the
// watched component of every lane, side by side. Probes serve only to make the proofs inductive.
module glimu_formal #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 4096,
    parameter COUNTER_BITS = 32,
    parameter FRAC_BITS    = 30,
    parameter COMPONENT    = 0
) (
    input wire clk,
    input wire rst_n,

    input wire                 s_valid,
    input wire [128*LANES-1:0] s_data,
    input wire [ 16*LANES-1:0] s_keep,
    input wire                 s_last,
    input wire                 m_ready,

    input wire        awvalid,
    input wire [23:0] awaddr,
    input wire        wvalid,
    input wire [31:0] wdata,
    input wire [ 3:0] wstrb,
    input wire        bready,
    input wire        arvalid,
    input wire [23:0] araddr,
    input wire        rready
);

  localparam BinBits = $clog2(MAX_WIDTH);
  localparam [31:0] One = 32'h4000_0000;

  wire s_ready, m_valid, m_last, awready, wready, bvalid, arready, rvalid;
  wire [128*LANES-1:0] m_data;
  wire [16*LANES-1:0] m_keep;
  wire [1:0] bresp, rresp;
  wire [31:0] rdata;

  glimu_top #(
      .LANES       (LANES),
      .MAX_WIDTH   (MAX_WIDTH),
      .COUNTER_BITS(COUNTER_BITS),
      .FRAC_BITS   (FRAC_BITS)
  ) dut (
      .aclk          (clk),
      .aresetn       (rst_n),
      .s_axis_tvalid (s_valid),
      .s_axis_tready (s_ready),
      .s_axis_tdata  (s_data),
      .s_axis_tkeep  (s_keep),
      .s_axis_tlast  (s_last),
      .m_axis_tvalid (m_valid),
      .m_axis_tready (m_ready),
      .m_axis_tdata  (m_data),
      .m_axis_tkeep  (m_keep),
      .m_axis_tlast  (m_last),
      .s_axil_awvalid(awvalid),
      .s_axil_awready(awready),
      .s_axil_awaddr (awaddr),
      .s_axil_wvalid (wvalid),
      .s_axil_wready (wready),
      .s_axil_wdata  (wdata),
      .s_axil_wstrb  (wstrb),
      .s_axil_bvalid (bvalid),
      .s_axil_bready (bready),
      .s_axil_bresp  (bresp),
      .s_axil_arvalid(arvalid),
      .s_axil_arready(arready),
      .s_axil_araddr (araddr),
      .s_axil_rvalid (rvalid),
      .s_axil_rready (rready),
      .s_axil_rdata  (rdata),
      .s_axil_rresp  (rresp)
  );

  // `running` is low only in the first cycle, before the reset has had an edge.
  reg running = 1'b0;
  reg was_reset;

  always @(posedge clk) begin
    running   <= 1'b1;
    was_reset <= !rst_n;
  end

  always @* if (!running) assume (!rst_n);

  // All that is assumed of a master is AXI's rule that an offer stands until it is taken.
  reg aw_waits, w_waits, ar_waits;
  reg [23:0] past_awaddr, past_araddr;
  reg [35:0] past_w;

  always @(posedge clk) begin
    {aw_waits, past_awaddr} <= {rst_n && awvalid && !awready, awaddr};
    {w_waits, past_w}       <= {rst_n && wvalid && !wready, wstrb, wdata};
    {ar_waits, past_araddr} <= {rst_n && arvalid && !arready, araddr};
  end

  always @*
    if (running && rst_n) begin
      if (aw_waits) assume (awvalid && awaddr == past_awaddr);
      if (w_waits) assume (wvalid && {wstrb, wdata} == past_w);
      if (ar_waits) assume (arvalid && araddr == past_araddr);
    end

  wire beat_in = s_valid && s_ready;

  function [31:0] clamp(input signed [31:0] raw);
    clamp = raw < 0 ? 0 : raw > $signed(One) ? One : raw >> (30 - FRAC_BITS) << (30 - FRAC_BITS);
  endfunction

  `include "access.svh"
  `include "properties.svh"  // a copy of the file being proved

endmodule
