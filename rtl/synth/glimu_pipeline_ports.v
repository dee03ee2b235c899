// glimu_pipeline with its ports in two vectors, as glimu_ports.v has glimu_top's.
`default_nettype none

module glimu_pipeline_ports #(
    parameter MAX_WIDTH        = 256,
    parameter COUNTER_BITS     = 22,
    parameter FRAC_BITS        = 20,
    parameter MAX_FILTER       = 3,
    parameter MAX_LINE         = 2048,
    parameter MAX_TABLE        = 256,
    parameter INTEGER_BITS     = 5,
    parameter FACTOR_FRAC_BITS = 13
) (
    input  wire clk,
    // BEGIN vectors, from rtl/ports.toml
    input  wire [237:0] in,
    output wire [188:0] out
    // END vectors
);

  glimu_pipeline #(
      .MAX_WIDTH       (MAX_WIDTH),
      .COUNTER_BITS    (COUNTER_BITS),
      .FRAC_BITS       (FRAC_BITS),
      .MAX_FILTER      (MAX_FILTER),
      .MAX_LINE        (MAX_LINE),
      .MAX_TABLE       (MAX_TABLE),
      .INTEGER_BITS    (INTEGER_BITS),
      .FACTOR_FRAC_BITS(FACTOR_FRAC_BITS)
  ) u_pipeline (
      .aclk          (clk),
      // BEGIN slices, from rtl/ports.toml
      .aresetn       (in[0]),
      .s_axis_tvalid (in[1]),
      .s_axis_tdata  (in[2+:128]),
      .s_axis_tkeep  (in[130+:16]),
      .s_axis_tlast  (in[146]),
      .s_axis_tuser  (in[147]),
      .m_axis_tready (in[148]),
      .s_axil_awvalid(in[149]),
      .s_axil_awaddr (in[150+:24]),
      .s_axil_wvalid (in[174]),
      .s_axil_wdata  (in[175+:32]),
      .s_axil_wstrb  (in[207+:4]),
      .s_axil_bready (in[211]),
      .s_axil_arvalid(in[212]),
      .s_axil_araddr (in[213+:24]),
      .s_axil_rready (in[237]),
      .s_axis_tready (out[0]),
      .m_axis_tvalid (out[1]),
      .m_axis_tdata  (out[2+:128]),
      .m_axis_tkeep  (out[130+:16]),
      .m_axis_tlast  (out[146]),
      .m_axis_tuser  (out[147]),
      .s_axil_awready(out[148]),
      .s_axil_wready (out[149]),
      .s_axil_bvalid (out[150]),
      .s_axil_bresp  (out[151+:2]),
      .s_axil_arready(out[153]),
      .s_axil_rvalid (out[154]),
      .s_axil_rdata  (out[155+:32]),
      .s_axil_rresp  (out[187+:2])
      // END slices
  );

endmodule

`default_nettype wire
