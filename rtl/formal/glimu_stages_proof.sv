// No beat is lost or repeated in the stages, under any traffic and settings. Each one that
// reserves a place in the output FIFO arrives there once and in time, and nothing else does. Probes
// are within glimu_pipeline.
`default_nettype none

module glimu_stages_proof (
    input  wire         clk,
    input  wire [237:0] in,
    output wire         wrong,
    output wire         astray,
    output wire         reached
);

  // The constant `drain` of docs/pipeline.md, written again to check the one that the RTL derives.
  localparam Longest = 41;

  reg started = 0;
  always @(posedge clk) started <= 1'b1;
  wire rst_n = started && in[0];

  glimu_pipeline_ports #(2, 2, 3, 3, 8, 2, 3, 2) dut (.clk, .in({in[237:1], rst_n}));

  // The proof holds whatever these are, which leaves the arithmetic and the counters out of it.
  // free: u_registers.old_q u_framer.x_q u_framer.y_q u_relay.count_q u_buffer.taken_q

  (* probe = "yields" *) wire yields;
  (* probe = "passes" *) wire passes;
  (* probe = "u_buffer.reserve" *) wire reserve;
  (* probe = "u_buffer.push" *) wire push;
  (* probe = "u_relay.draining_q" *) wire [5:0] draining;

  // The beats that went in, by their age in cycles, and those of them that reserved a place
  reg [Longest:1] beats_q, places_q;
  always @(posedge clk) begin
    beats_q  <= rst_n ? {beats_q, yields} : 0;
    places_q <= rst_n ? {places_q, reserve} : 0;
  end

  // Each stage's switch, and the tags that go into it, are in it and come out of it
  (* probe = "scales_on" *) wire [2:0] scales;
  (* probe = "tables_on" *) wire [2:0] tables;
  (* probe = "matrix_on" *) wire matrix;
  (* probe = "convolution_on" *) wire convolution;
  (* probe = "tag_{0..8}[1]" *) wire [8:0] between;
  (* probe = "u_scale.u_tags.line_q" *) wire [26:0] line_0;
  (* probe = "u_table.u_tags.line_q" *) wire [35:0] line_1;
  (* probe = "u_convolution.u_tags.line_q" *) wire [27:0] line_2;
  (* probe = "u_post_convolution_scale.u_tags.line_q" *) wire [11:0] line_3;
  (* probe = "u_post_convolution_table.u_tags.line_q" *) wire [15:0] line_4;
  (* probe = "u_matrix.u_tags.line_q" *) wire [11:0] line_5;
  (* probe = "u_post_matrix_scale.u_tags.line_q" *) wire [11:0] line_6;
  (* probe = "u_post_matrix_table.u_tags.line_q" *) wire [15:0] line_7;

  wire [5:0] age[0:8];
  wire [7:0] stage_wrong;
  wire [8:0] between_wrong;
  wire [Longest:1] undrained;

  assign age[0] = 1;
  glimu_stage_proof #(9, 4) s0 (scales[0], line_0, beats_q, age[0], age[1], stage_wrong[0]);
  glimu_stage_proof #(9, 5) s1 (tables[0], line_1, beats_q, age[1], age[2], stage_wrong[1]);
  glimu_stage_proof #(4, 8) s2 (convolution, line_2, beats_q, age[2], age[3], stage_wrong[2]);
  glimu_stage_proof #(4, 4) s3 (scales[1], line_3, beats_q, age[3], age[4], stage_wrong[3]);
  glimu_stage_proof #(4, 5) s4 (tables[1], line_4, beats_q, age[4], age[5], stage_wrong[4]);
  glimu_stage_proof #(4, 4) s5 (matrix, line_5, beats_q, age[5], age[6], stage_wrong[5]);
  glimu_stage_proof #(4, 4) s6 (scales[2], line_6, beats_q, age[6], age[7], stage_wrong[6]);
  glimu_stage_proof #(4, 5) s7 (tables[2], line_7, beats_q, age[7], age[8], stage_wrong[7]);

  for (genvar i = 0; i <= 8; i++) assign between_wrong[i] = between[i] != beats_q[age[i]];
  for (genvar i = 1; i <= Longest; i++) assign undrained[i] = beats_q[i] && draining < Longest - i;

  // An access is in one place at a time, and while it is past waiting there is no beat anywhere.
  (* probe = "u_axil.idle_q,u_axil.take_write_q,u_axil.take_read_q,u_axil.bvalid,u_axil.rvalid" *)
  wire [4:0] on_bus;
  (* probe = "u_relay.waiting_q" *) wire waiting;
  (* probe = "u_relay.step_q,u_relay.offered_q" *) wire [7:0] in_relay;
  (* probe = "u_top.u_sequencer.waiting_q,u_top.u_sequencer.step_q,top_bvalid,top_rvalid" *)
  wire [7:0] in_top;
  (* probe = "top_awready,top_arready" *) wire [1:0] top_takes;
  (* probe = "u_top.u_axil.idle_q" *) wire top_idle;
  (* probe = "u_relay.busy_q" *) wire busy;
  (* probe = "open" *) wire open;
  (* probe = "padding" *) wire padding;
  (* probe = "write,address,data,strobes" *) wire [60:0] access;
  (* probe = "u_top.write,u_top.address,u_top.data,u_top.strobes" *) wire [60:0] top_access;

  wire write = access[60], under_way = {in_relay, in_top} != 0;
  wire access_wrong = !$onehot({on_bus, waiting, in_relay, in_top}) ||
      busy != (waiting || under_way) || busy && open || under_way && (draining != 0 || padding) ||
      top_idle != ({top_takes, in_top} == 0) ||
      top_takes != 0 && (!in_relay[0] || top_takes != {write, !write}) ||
      in_top != 0 && (write ? top_access != access : top_access[60]);

  // The pipeline's copy of the sinks' settings is glimu_top's, except while a write is in flight.
  (* probe = "u_registers.hist_sink_q,u_registers.hist_enable_q" *) wire [1:0] hist;
  (* probe = "u_registers.minmax_sink_q,u_registers.minmax_enable_q" *) wire [1:0] minmax;
  (* probe = "u_top.u_registers.hist_sink_q,u_top.u_registers.hist_enable_q" *) wire [1:0] top_hist;
  (* probe = "u_top.u_registers.minmax_sink_q,u_top.u_registers.minmax_enable_q" *)
  wire [1:0] top_minmax;
  (* probe = "u_top.open" *) wire top_open;
  (* probe = "u_top.passes" *) wire top_passes;
  (* probe = "u_registers.tables_enabled_q" *) wire [2:0] tables_enabled;
  (* probe = "u_registers.tables_defined_q" *) wire [2:0] tables_defined;

  wire [23:0] address = access[59:36] & ~3;
  wire [1:0] data = {access[4+8], access[4]};
  wire on_its_way = write && {in_relay[7], in_relay[0], in_top[7], in_top[2]} != 0;
  wire [1:0] to_hist = on_its_way && address == 'h100 ? access[1:0] : 0;
  wire [1:0] to_minmax = on_its_way && address == 'h200 ? access[1:0] : 0;

  wire settings_wrong = hist != (data & to_hist | top_hist & ~to_hist) ||
      minmax != (data & to_minmax | top_minmax & ~to_minmax) ||
      open && passes != (hist != 3 && minmax != 3) ||
      open && tables != (tables_enabled & tables_defined) ||
      top_open && top_passes != (top_hist != 3 && top_minmax != 3);

  assign wrong = started && push != places_q[age[8]+1];
  assign astray = started && (stage_wrong != 0 || between_wrong != 0 || undrained != 0 ||
      places_q != (passes ? beats_q : 0) || access_wrong || settings_wrong);
  assign reached = started && push && tables != 0;

endmodule

// A stage that is on holds the beats of the right ages, and one that is off holds none.
module glimu_stage_proof #(
    parameter BITS   = 4,
    parameter CYCLES = 4
) (
    input  wire                       on,
    input  wire [(CYCLES-1)*BITS-1:0] line,
    input  wire [               41:1] beats,
    input  wire [                5:0] age_in,
    output wire [                5:0] age_out,
    output wire                       wrong
);

  wire [CYCLES-1:1] differs;
  for (genvar i = 1; i < CYCLES; i++)
    assign differs[i] = line[BITS*(i-1)+1] != (on && beats[age_in+i]);

  assign age_out = age_in + (on ? CYCLES : 1);
  assign wrong   = differs != 0;

endmodule

`default_nettype wire
