// Another way to build the data sheet's unit: a single stage, and a deeper output buffer. Its timing
// constants are output=2,buffer=4,drain=2,response=1.
module glimu_top
  import unit_pkg::*;
#(
    parameter int LANES        = 1,
    parameter int MAX_WIDTH    = 4096,
    parameter int COUNTER_BITS = 32,
    parameter int FRAC_BITS    = 30
) (
    input  logic                 aclk,
    input  logic                 aresetn,

    // Pixels in
    input  logic                 s_axis_tvalid,
    output logic                 s_axis_tready,
    input  logic [128*LANES-1:0] s_axis_tdata,
    input  logic [16*LANES-1:0]  s_axis_tkeep,
    input  logic                 s_axis_tlast,

    // Pixels out
    output logic                 m_axis_tvalid,
    input  logic                 m_axis_tready,
    output logic [128*LANES-1:0] m_axis_tdata,
    output logic [16*LANES-1:0]  m_axis_tkeep,
    output logic                 m_axis_tlast,

    // Registers
    input  logic                 s_axil_awvalid,
    output logic                 s_axil_awready,
    input  logic [23:0]          s_axil_awaddr,
    input  logic                 s_axil_wvalid,
    output logic                 s_axil_wready,
    input  logic [31:0]          s_axil_wdata,
    input  logic [3:0]           s_axil_wstrb,
    output logic                 s_axil_bvalid,
    input  logic                 s_axil_bready,
    output logic [1:0]           s_axil_bresp,
    input  logic                 s_axil_arvalid,
    output logic                 s_axil_arready,
    input  logic [23:0]          s_axil_araddr,
    output logic                 s_axil_rvalid,
    input  logic                 s_axil_rready,
    output logic [31:0]          s_axil_rdata,
    output logic [1:0]           s_axil_rresp
);
  localparam int BinBits = $clog2(MAX_WIDTH);

  wire clk = aclk, rst_n = aresetn;
  wire accepted = s_axis_tvalid && s_axis_tready;

  logic accepting, responding, execute, clearing, paused, refused, sunk, room;
  logic [3:0] clear_components, clear_extremes, too_many, lost;
  word_t bins_to_clear, clear_bin;
  pixel_t counts, minima, maxima;
  access_t access;
  job_t job;

  // The stage: a beat, clamped, in the cycle after it was accepted.
  logic awake_q, staged_q, last_q;
  logic [LANES-1:0] filled_q, filled_out;
  pixel_t [LANES-1:0] pixels_q;

  assign s_axis_tready = awake_q && room && !paused;

  always_ff @(posedge clk) begin
    awake_q  <= rst_n;
    staged_q <= rst_n && accepted;
    last_q   <= s_axis_tlast;
    for (int lane = 0; lane < LANES; lane++) begin
      filled_q[lane] <= &s_axis_tkeep[16*lane+:16];
      for (int c = 0; c < 4; c++) pixels_q[lane][c] <= clamp(s_axis_tdata[128*lane+32*c+:32], FRAC_BITS);
    end
  end

  unit_fifo #(.BITS(1 + 129 * LANES)) u_fifo (
      .book    (accepted && !sunk),
      .data_in ({last_q, filled_q, pixels_q}),
      .valid   (m_axis_tvalid),
      .ready   (m_axis_tready),
      .data_out({m_axis_tlast, filled_out, m_axis_tdata}),
      .*
  );

  for (genvar lane = 0; lane < LANES; lane++) begin : gen_keep
    assign m_axis_tkeep[16*lane+:16] = {16{filled_out[lane]}};
  end

  for (genvar c = 0; c < 4; c++) begin : gen_component
    word_t [LANES-1:0] values;
    always_comb for (int lane = 0; lane < LANES; lane++) values[lane] = pixels_q[lane][c];

    unit_stats #(.LANES(LANES), .MAX_WIDTH(MAX_WIDTH), .COUNTER_BITS(COUNTER_BITS)) u_stats (
        .clk,
        .counted       (staged_q && job.counted[c] ? filled_q : '0),
        .tracked       (staged_q && job.tracked[c] ? filled_q : '0),
        .values,
        .log2_width    (job.log2_width),
        .spec_rule     (job.spec_rule),
        .bin           (BinBits'(clearing ? clear_bin : 32'(access.address) >> 4)),
        .clear_bin     (clearing && clear_components[c]),
        .clear_extremes(clear_extremes[c]),
        .count         (counts[c]),
        .too_many      (too_many[c]),
        .lost          (lost[c]),
        .minimum_q     (minima[c]),
        .maximum_q     (maxima[c])
    );
  end

  unit_bus u_bus (
      .write_offered (s_axil_awvalid && s_axil_wvalid),
      .read_offered  (s_axil_arvalid),
      .write_access  ({1'b1, s_axil_awaddr, s_axil_wdata, s_axil_wstrb}),
      .read_access   ({1'b0, s_axil_araddr, 36'd0}),
      .response_taken(access.write ? s_axil_bready : s_axil_rready),
      .drained       (!staged_q),
      .access_q      (access),
      .clear_bin_q   (clear_bin),
      .*
  );

  assign s_axil_awready = accepting && access.write;
  assign s_axil_wready  = accepting && access.write;
  assign s_axil_arready = accepting && !access.write;
  assign s_axil_bvalid  = responding && access.write;
  assign s_axil_rvalid  = responding && !access.write;
  assign s_axil_bresp   = {refused, 1'b0};
  assign s_axil_rresp   = {refused, 1'b0};

  unit_registers #(
      .PARAMETERS({8'(FRAC_BITS), 8'(COUNTER_BITS), 8'(BinBits), 8'(LANES)}),
      .MAX_WIDTH (MAX_WIDTH)
  ) u_registers (
      .data_q   (s_axil_rdata),
      .refused_q(refused),
      .*
  );
endmodule
