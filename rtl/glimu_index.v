// Turns a clamped component c into its bin, two cycles later.
//
//   man:   min(floor(c * width + 1/2), width - 1)
//   spec:  floor(c * width - c + 1/2)
//
// The width is a power of two, so one shift and one addition serve both rules.
`default_nettype none

module glimu_index #(
    parameter FRAC_BITS  = 30,
    parameter BIN_BITS   = 12,
    parameter SHIFT_BITS = 4
) (
    input wire clk,

    // Settings: steady while a pixel is in flight
    input wire                  spec_rule,
    input wire [SHIFT_BITS-1:0] log2_width,
    input wire [  BIN_BITS-1:0] last_bin,

    input  wire [ FRAC_BITS:0] value,
    output wire [BIN_BITS-1:0] bin
);

  localparam [FRAC_BITS:0] Half = 1 << (FRAC_BITS - 1);

  // Scale. The offset is signed, and lies in [-1/2, 1/2].
  reg [BIN_BITS+FRAC_BITS:0] scaled_q;
  reg [         FRAC_BITS:0] offset_q;

  always @(posedge clk) begin
    scaled_q <= {{BIN_BITS{1'b0}}, value} << log2_width;
    offset_q <= spec_rule ? Half - value : Half;
  end

  // Round.
  wire [BIN_BITS+FRAC_BITS:0] sum = scaled_q + {{BIN_BITS{offset_q[FRAC_BITS]}}, offset_q};
  wire [       FRAC_BITS-1:0] unused_fraction = sum[FRAC_BITS-1:0];
  reg  [          BIN_BITS:0] rounded_q;

  always @(posedge clk) rounded_q <= sum[FRAC_BITS+:BIN_BITS+1];

  // Hold at the last bin. The only value beyond it is the width itself.
  wire beyond = |(rounded_q & ~{1'b0, last_bin});

  assign bin = beyond ? last_bin : rounded_q[BIN_BITS-1:0];

endmodule

`default_nettype wire
