// Puts a register on every port of glimu_top, behind three pins, so that it fits a small FPGA and
// every path through it is timed. Inputs come from a shift register; outputs fold into another.
module glimu_harness #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 256,
    parameter COUNTER_BITS = 17,
    parameter FRAC_BITS    = 18
) (
    input  wire clk,
    input  wire serial_in,
    output wire serial_out
);

  localparam BeatBits = 144 * LANES + 1;
  localparam InBits = BeatBits + 92;
  localparam OutBits = BeatBits + 43;

  reg [InBits-1:0] in_q;
  reg [OutBits-1:0] out_q, folded_q;
  wire [OutBits-1:0] out;

  always @(posedge clk) begin
    in_q     <= {in_q[InBits-2:0], serial_in};
    out_q    <= out;
    folded_q <= {folded_q[OutBits-2:0], 1'b0} ^ out_q;
  end

  assign serial_out = folded_q[OutBits-1];

  glimu_top #(
      .LANES       (LANES),
      .MAX_WIDTH   (MAX_WIDTH),
      .COUNTER_BITS(COUNTER_BITS),
      .FRAC_BITS   (FRAC_BITS)
  ) u_top (
      .aclk          (clk),
      .aresetn       (in_q[0]),
      .s_axil_awvalid(in_q[1]),
      .s_axil_wvalid (in_q[2]),
      .s_axil_bready (in_q[3]),
      .s_axil_arvalid(in_q[4]),
      .s_axil_rready (in_q[5]),
      .s_axil_awaddr (in_q[6+:24]),
      .s_axil_araddr (in_q[30+:24]),
      .s_axil_wdata  (in_q[54+:32]),
      .s_axil_wstrb  (in_q[86+:4]),
      .m_axis_tready (in_q[90]),
      .s_axis_tvalid (in_q[91]),
      .s_axis_tlast  (in_q[92]),
      .s_axis_tkeep  (in_q[93+:16*LANES]),
      .s_axis_tdata  (in_q[93+16*LANES+:128*LANES]),
      .s_axil_awready(out[0]),
      .s_axil_wready (out[1]),
      .s_axil_bvalid (out[2]),
      .s_axil_arready(out[3]),
      .s_axil_rvalid (out[4]),
      .s_axil_bresp  (out[5+:2]),
      .s_axil_rresp  (out[7+:2]),
      .s_axil_rdata  (out[9+:32]),
      .s_axis_tready (out[41]),
      .m_axis_tvalid (out[42]),
      .m_axis_tlast  (out[43]),
      .m_axis_tkeep  (out[44+:16*LANES]),
      .m_axis_tdata  (out[44+16*LANES+:128*LANES])
  );

endmodule
