// The output FIFO loses no beat, repeats none and keeps their order and their timing, provided that
// each beat's data comes within LATENCY - 2 cycles of its reservation. It is compared with a plain
// queue, at a size that the solver can manage.
`default_nettype none

module glimu_buffer_proof (
    input  wire clk,
    input  wire reset, wanted, arrives, data, ready,
    output wire wrong,
    output wire astray,
    output wire reached
);

  localparam Places = 4, Latency = 6;

  reg started = 0;
  always @(posedge clk) started <= 1'b1;
  wire rst_n = started && !reset;

  // Oldest first: how long each beat has had its place, and its data once that has come
  reg [2:0] ages[0:Places-1];
  reg [Places-1:0] values;
  reg [2:0] held, filled;

  wire full, valid, head;
  wire reserve = wanted && !full;
  wire push = filled < held && (arrives || ages[filled] >= Latency - 2);
  wire leaves = valid && ready;

  glimu_fifo #(1, 2, Latency) u_fifo (
      .clk, .rst_n, .reserve, .full, .push, .push_data(data), .valid_q(valid), .head_q(head), .ready
  );

  integer k;
  always @(posedge clk) begin
    held   <= rst_n ? held + reserve - leaves : 0;
    filled <= rst_n ? filled + push - leaves : 0;
    for (k = 0; k < Places; k = k + 1) begin
      ages[k]   <= k + leaves >= held ? 1 : ages[k+leaves] + (ages[k+leaves] < Latency);
      values[k] <= k + leaves >= filled ? data : values[k+leaves];
    end
  end

  wire due = held != 0 && ages[0] == Latency;

  assign wrong = started && ({full, valid} != {held == Places, due} || valid && head != values[0]);
  assign astray = 1'b0;
  assign reached = started && full && leaves && values == 4'b0110;

endmodule

`default_nettype wire
