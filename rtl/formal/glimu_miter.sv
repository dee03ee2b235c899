// Compares a mutant with the original, for scripts/mutate.py. `differ` rises if a master that keeps
// AXI's rules could tell them apart. The inputs are free: what that master would like to do.
`default_nettype none

module glimu_miter #(
    parameter LANES = 2
) (
    input  wire aclk,
    output wire differ,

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

  // BEGIN widths, from rtl/ports.toml
  localparam InBits = 144*LANES+93;
  localparam OutBits = 144*LANES+44;
  // END widths

  reg running = 1'b0;
  reg [24:0] aw = 0, ar = 0;  // {valid, address}
  reg [36:0] w = 0;  // {valid, strobes, data}

  wire rst_n = running && aresetn;
  wire [2*OutBits-1:0] seen;
  wire [1:0] awready, wready, arready;

  // An offer stands until the original takes it.
  always @(posedge aclk) begin
    running <= 1'b1;
    if (!aw[24] || awready[0] || !rst_n) aw <= {s_axil_awvalid && rst_n, s_axil_awaddr};
    if (!w[36] || wready[0] || !rst_n) w <= {s_axil_wvalid && rst_n, s_axil_wstrb, s_axil_wdata};
    if (!ar[24] || arready[0] || !rst_n) ar <= {s_axil_arvalid && rst_n, s_axil_araddr};
  end

  for (genvar side = 0; side < 2; side = side + 1) begin : gen_side
    glimu_observer #(LANES) u_observer (
        .mutant        (side == 1),
        .seen          (seen[OutBits*side+:OutBits]),
        .readies       ({awready[side], wready[side], arready[side]}),
        .aresetn       (rst_n),
        .s_axil_awvalid(aw[24]),
        .s_axil_awaddr (aw[23:0]),
        .s_axil_wvalid (w[36]),
        .s_axil_wstrb  (w[35:32]),
        .s_axil_wdata  (w[31:0]),
        .s_axil_arvalid(ar[24]),
        .s_axil_araddr (ar[23:0]),
        .*
    );
  end

  assign differ = running && seen[0+:OutBits] != seen[OutBits+:OutBits];

endmodule

`default_nettype wire
