// glimu_top, or with -D PIPELINE glimu_pipeline, behind a FIFO of DEPTH beats. The register bus does
// not pass through the FIFO, so an access can overtake the beats in it.
module fifo_top #(
`ifdef PIPELINE
    parameter MAX_FILTER = 7, MAX_LINE = 16384, MAX_TABLE = 4096,
    parameter INTEGER_BITS = 8, FACTOR_FRAC_BITS = 24,
`endif
    parameter LANES = 1, MAX_WIDTH = 4096, COUNTER_BITS = 32, FRAC_BITS = 30,
    parameter DEPTH = 2  // a power of two, from 2
) (
    input  logic aclk, aresetn,
`ifdef PIPELINE
    input  logic s_axis_tuser,
    output logic m_axis_tuser,
`endif
    input  logic s_axis_tvalid, s_axis_tlast, m_axis_tready,
    output logic m_axis_tvalid, m_axis_tlast, s_axis_tready,
    input  logic [128*LANES-1:0] s_axis_tdata,
    output logic [128*LANES-1:0] m_axis_tdata,
    input  logic [16*LANES-1:0] s_axis_tkeep,
    output logic [16*LANES-1:0] m_axis_tkeep,

    input  logic s_axil_awvalid, s_axil_wvalid, s_axil_bready, s_axil_arvalid, s_axil_rready,
    output logic s_axil_awready, s_axil_wready, s_axil_bvalid, s_axil_arready, s_axil_rvalid,
    input  logic [23:0] s_axil_awaddr, s_axil_araddr,
    input  logic [31:0] s_axil_wdata,
    input  logic [3:0] s_axil_wstrb,
    output logic [31:0] s_axil_rdata,
    output logic [1:0] s_axil_bresp, s_axil_rresp
);
  localparam Bits = $clog2(DEPTH);

  logic [144*LANES:0] beats_q[DEPTH];
  logic [Bits:0] written_q, read_q;
  logic taken;

  wire [144*LANES:0] oldest = beats_q[read_q[Bits-1:0]];
  wire offered = written_q != read_q;
  assign s_axis_tready = written_q != {!read_q[Bits], read_q[Bits-1:0]};

  always_ff @(posedge aclk)
    if (s_axis_tready) beats_q[written_q[Bits-1:0]] <= {s_axis_tlast, s_axis_tkeep, s_axis_tdata};

  always_ff @(posedge aclk)
    if (!aresetn) begin
      written_q <= 0;
      read_q    <= 0;
    end else begin
      if (s_axis_tvalid && s_axis_tready) written_q <= written_q + 1;
      if (offered && taken) read_q <= read_q + 1;
    end

`ifdef PIPELINE
  logic users_q[DEPTH];
  always_ff @(posedge aclk) if (s_axis_tready) users_q[written_q[Bits-1:0]] <= s_axis_tuser;

  glimu_pipeline #(
      .MAX_FILTER(MAX_FILTER), .MAX_LINE(MAX_LINE), .MAX_TABLE(MAX_TABLE),
      .INTEGER_BITS(INTEGER_BITS), .FACTOR_FRAC_BITS(FACTOR_FRAC_BITS),
`else
  glimu_top #(
      .LANES(LANES),
`endif
      .MAX_WIDTH(MAX_WIDTH), .COUNTER_BITS(COUNTER_BITS), .FRAC_BITS(FRAC_BITS)
  ) u_unit (
`ifdef PIPELINE
      .s_axis_tuser(users_q[read_q[Bits-1:0]]),
`endif
      .s_axis_tvalid(offered),
      .s_axis_tready(taken),
      .s_axis_tdata(oldest[128*LANES-1:0]),
      .s_axis_tkeep(oldest[128*LANES+:16*LANES]),
      .s_axis_tlast(oldest[144*LANES]),
      .*
  );
endmodule
