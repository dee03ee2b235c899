// glimu_top with all its inputs in one vector, and all its outputs in another.
module glimu_ports #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 256,
    parameter COUNTER_BITS = 17,
    parameter FRAC_BITS    = 18
) (
    input  wire                  clk,
    input  wire [144*LANES+92:0] in,
    output wire [144*LANES+43:0] out
);

  glimu_top #(
      .LANES       (LANES),
      .MAX_WIDTH   (MAX_WIDTH),
      .COUNTER_BITS(COUNTER_BITS),
      .FRAC_BITS   (FRAC_BITS)
  ) u_top (
      .aclk          (clk),
      .aresetn       (in[0]),
      .s_axil_awvalid(in[1]),
      .s_axil_wvalid (in[2]),
      .s_axil_bready (in[3]),
      .s_axil_arvalid(in[4]),
      .s_axil_rready (in[5]),
      .s_axil_awaddr (in[6+:24]),
      .s_axil_araddr (in[30+:24]),
      .s_axil_wdata  (in[54+:32]),
      .s_axil_wstrb  (in[86+:4]),
      .m_axis_tready (in[90]),
      .s_axis_tvalid (in[91]),
      .s_axis_tlast  (in[92]),
      .s_axis_tkeep  (in[93+:16*LANES]),
      .s_axis_tdata  (in[93+16*LANES+:128*LANES]),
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
