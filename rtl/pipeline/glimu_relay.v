// Fits an access to the pipeline between two beats: pauses the input, lets the stages drain, steps
// the access through their registers, and then passes it on to glimu_top. Every access goes to
// both, so all take the same time. The one that does not decode its address ignores it.
`default_nettype none

module glimu_relay #(
    parameter DRAIN     = 4,  // cycles until a beat has left the stages
    parameter WALK_BITS = 12
) (
    input wire clk,
    input wire rst_n,

    input  wire beat_moves,
    input  wire padding,
    output reg  open_q,

    // The steps of an access, in order
    input  wire start,
    output wire read,       // for three cycles
    output wire sample,
    output wire merge,
    output wire execute,
    output reg  offered_q,  // to glimu_top
    input  wire taken,
    input  wire finish,

    // A walk counts from 0 to `last`, to clear a table or a filter, or to load a filter
    input  wire                 begin_walk,  // with `execute`
    input  wire [WALK_BITS-1:0] last,
    output reg                  walking_q,
    output reg  [WALK_BITS-1:0] count_q
);

  localparam [$clog2(DRAIN)-1:0] Draining = DRAIN[$clog2(DRAIN)-1:0] - 1'b1;

  reg [$clog2(DRAIN)-1:0] draining_q;
  reg busy_q, waiting_q;
  reg [7:1] step_q;

  wire drained = draining_q == 0 && !padding;
  wire held = step_q[7] && walking_q;

  always @(posedge clk)
    if (!rst_n) begin
      draining_q <= 0;
      open_q     <= 1'b0;
      busy_q     <= 1'b0;
      waiting_q  <= 1'b0;
      step_q     <= 7'd0;
      offered_q  <= 1'b0;
    end else begin
      if (beat_moves) draining_q <= Draining;
      else if (draining_q != 0) draining_q <= draining_q - 1'b1;
      open_q    <= finish || !start && !busy_q;
      busy_q    <= start || busy_q && !finish;
      waiting_q <= start || waiting_q && !drained;
      step_q    <= {step_q[6] || held, step_q[5:1], waiting_q && drained};
      offered_q <= step_q[7] && !held || offered_q && !taken;
    end

  assign read    = step_q[3:1] != 0;
  assign sample  = step_q[4];
  assign merge   = step_q[5];
  assign execute = step_q[6];

  always @(posedge clk) begin
    walking_q <= rst_n && (begin_walk || walking_q && count_q != last);
    count_q   <= walking_q ? count_q + 1'b1 : 0;
  end

endmodule

`default_nettype wire
