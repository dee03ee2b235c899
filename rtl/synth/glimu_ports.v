// glimu_top with all its inputs in one vector, and all its outputs in another. They have the
// order of rtl/ports.toml, with the first port in the lowest bits.
`default_nettype none

module glimu_ports #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 256,
    parameter COUNTER_BITS = 17,
    parameter FRAC_BITS    = 18
) (
    input  wire clk,
    // BEGIN vectors, from rtl/ports.toml
    input  wire [144*LANES+92:0] in,
    output wire [144*LANES+43:0] out
    // END vectors
);

  glimu_top #(
      .LANES       (LANES),
      .MAX_WIDTH   (MAX_WIDTH),
      .COUNTER_BITS(COUNTER_BITS),
      .FRAC_BITS   (FRAC_BITS)
  ) u_top (
      .aclk          (clk),
      // BEGIN slices, from rtl/ports.toml
      .aresetn       (in[0]),
      .s_axis_tvalid (in[1]),
      .s_axis_tdata  (in[2+:128*LANES]),
      .s_axis_tkeep  (in[128*LANES+2+:16*LANES]),
      .s_axis_tlast  (in[144*LANES+2]),
      .m_axis_tready (in[144*LANES+3]),
      .s_axil_awvalid(in[144*LANES+4]),
      .s_axil_awaddr (in[144*LANES+5+:24]),
      .s_axil_wvalid (in[144*LANES+29]),
      .s_axil_wdata  (in[144*LANES+30+:32]),
      .s_axil_wstrb  (in[144*LANES+62+:4]),
      .s_axil_bready (in[144*LANES+66]),
      .s_axil_arvalid(in[144*LANES+67]),
      .s_axil_araddr (in[144*LANES+68+:24]),
      .s_axil_rready (in[144*LANES+92]),
      .s_axis_tready (out[0]),
      .m_axis_tvalid (out[1]),
      .m_axis_tdata  (out[2+:128*LANES]),
      .m_axis_tkeep  (out[128*LANES+2+:16*LANES]),
      .m_axis_tlast  (out[144*LANES+2]),
      .s_axil_awready(out[144*LANES+3]),
      .s_axil_wready (out[144*LANES+4]),
      .s_axil_bvalid (out[144*LANES+5]),
      .s_axil_bresp  (out[144*LANES+6+:2]),
      .s_axil_arready(out[144*LANES+8]),
      .s_axil_rvalid (out[144*LANES+9]),
      .s_axil_rdata  (out[144*LANES+10+:32]),
      .s_axil_rresp  (out[144*LANES+42+:2])
      // END slices
  );

endmodule

`default_nettype wire
