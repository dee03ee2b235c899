// Compares a mutant with the original, for scripts/mutate.py. `differ` rises if a master that keeps
// AXI's rules could tell them apart: a payload counts only while it is valid.
module glimu_miter #(
    parameter LANES = 2
) (
    input wire clk,
    input wire want_reset,

    input wire                 s_valid,
    input wire [128*LANES-1:0] s_data,
    input wire [ 16*LANES-1:0] s_keep,
    input wire                 s_last,
    input wire                 m_ready,

    input wire [24:0] want_aw,  // {valid, address}
    input wire [36:0] want_w,   // {valid, strobes, data}
    input wire [24:0] want_ar,
    input wire        bready,
    input wire        rready,

    output wire differ
);

  localparam SeenBits = 144 * LANES + 44;

  reg running = 1'b0;
  reg [24:0] aw = 0, ar = 0;
  reg [36:0] w = 0;

  wire rst_n = running && !want_reset;
  wire [2*SeenBits-1:0] seen;
  wire awready, wready, arready;

  // An offer stands until the original takes it.
  always @(posedge clk) begin
    running <= 1'b1;
    if (!aw[24] || awready || !rst_n) aw <= {want_aw[24] && rst_n, want_aw[23:0]};
    if (!w[36] || wready || !rst_n) w <= {want_w[36] && rst_n, want_w[35:0]};
    if (!ar[24] || arready || !rst_n) ar <= {want_ar[24] && rst_n, want_ar[23:0]};
  end

  genvar side;
  generate
    for (side = 0; side < 2; side = side + 1) begin : gen_side
      wire s_ready, m_valid, m_last, bvalid, rvalid;
      wire [2:0] readies;
      wire [128*LANES-1:0] m_data;
      wire [16*LANES-1:0] m_keep;
      wire [1:0] bresp, rresp;
      wire [31:0] rdata;

      glimu_top u_top (
          .mutant        (side == 1),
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
          .s_axil_awvalid(aw[24]),
          .s_axil_awready(readies[0]),
          .s_axil_awaddr (aw[23:0]),
          .s_axil_wvalid (w[36]),
          .s_axil_wready (readies[1]),
          .s_axil_wdata  (w[31:0]),
          .s_axil_wstrb  (w[35:32]),
          .s_axil_bvalid (bvalid),
          .s_axil_bready (bready),
          .s_axil_bresp  (bresp),
          .s_axil_arvalid(ar[24]),
          .s_axil_arready(readies[2]),
          .s_axil_araddr (ar[23:0]),
          .s_axil_rvalid (rvalid),
          .s_axil_rready (rready),
          .s_axil_rdata  (rdata),
          .s_axil_rresp  (rresp)
      );

      assign seen[SeenBits*side+:SeenBits] = {
        s_ready && s_valid && rst_n,
        readies,
        m_valid ? {1'b1, m_last, m_keep, m_data} : {(144 * LANES + 2) {1'b0}},
        bvalid ? {1'b1, bresp} : 3'd0,
        rvalid ? {1'b1, rresp, rdata} : 35'd0
      };

      if (side == 0) begin : gen_original
        assign {arready, wready, awready} = readies;
      end
    end
  endgenerate

  assign differ = running && seen[0+:SeenBits] != seen[SeenBits+:SeenBits];

endmodule
