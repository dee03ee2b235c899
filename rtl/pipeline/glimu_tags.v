// Carries each pixel's tag through a stage: for CYCLES cycles if the stage is on, or else for one.
// A tag's lowest bit says that there is a pixel.
`default_nettype none

module glimu_tags #(
    parameter BITS   = 4,
    parameter CYCLES = 4
) (
    input wire clk,
    input wire rst_n,

    input  wire              on,
    input  wire [  BITS-1:0] tag,
    output wire [CYCLES-1:0] working,  // on a pixel, in each of the stage's cycles
    output reg  [  BITS-1:0] tag_q
);

  reg [(CYCLES-1)*BITS-1:0] line_q;
  reg [         CYCLES-1:1] working_q;

  assign working = {working_q, on && tag[0]};

  always @(posedge clk)
    if (!rst_n) begin
      tag_q     <= 0;
      line_q    <= 0;
      working_q <= 0;
    end else if (on) begin
      {tag_q, line_q} <= {line_q, tag};
      working_q       <= working[CYCLES-2:0];
    end else begin
      tag_q <= tag;
    end

endmodule

`default_nettype wire
