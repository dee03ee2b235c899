// Multiplies each component by its scale, and adds its bias.
`default_nettype none

module glimu_scale #(
    parameter CYCLES           = 4,  // its latency while it is on, which must match the datapath
    parameter TAG_BITS         = 4,
    parameter INTEGER_BITS     = 8,
    parameter FRAC_BITS        = 30,
    parameter FACTOR_FRAC_BITS = 24
) (
    input wire clk,
    input wire rst_n,

    // The four scales, and then the four biases
    input  wire        read,
    input  wire        write,
    input  wire [ 2:0] index,
    input  wire [31:0] data,
    output wire [31:0] word,

    // Pixels
    input  wire                                  on,
    input  wire [                  TAG_BITS-1:0] tag_in,
    input  wire [4*(INTEGER_BITS+FRAC_BITS)-1:0] pixel_in,
    output wire [                  TAG_BITS-1:0] tag_out,
    output wire [4*(INTEGER_BITS+FRAC_BITS)-1:0] pixel_out,
    output wire                                  overflow
);

  localparam ValueBits = INTEGER_BITS + FRAC_BITS;
  localparam FactorBits = INTEGER_BITS + FACTOR_FRAC_BITS;

  wire [8*FactorBits-1:0] factors;
  wire [3:0] working, overflows;

  assign overflow = tag_out[0] && overflows != 0;

  glimu_factors #(
      .INDEX_BITS      (3),
      .ONES            (8'h0f),
      .INTEGER_BITS    (INTEGER_BITS),
      .FACTOR_FRAC_BITS(FACTOR_FRAC_BITS)
  ) u_factors (
      .clk      (clk),
      .rst_n    (rst_n),
      .read     (read),
      .write    (write),
      .index    (index),
      .data     (data),
      .word_q   (word),
      .factors_q(factors)
  );

  glimu_tags #(
      .BITS  (TAG_BITS),
      .CYCLES(CYCLES)
  ) u_tags (
      .clk    (clk),
      .rst_n  (rst_n),
      .on     (on),
      .tag    (tag_in),
      .working(working),
      .tag_q  (tag_out)
  );

  genvar c;
  generate
    for (c = 0; c < 4; c = c + 1) begin : gen_component
      glimu_dot #(
          .COLUMNS         (1),
          .INTEGER_BITS    (INTEGER_BITS),
          .FRAC_BITS       (FRAC_BITS),
          .FACTOR_FRAC_BITS(FACTOR_FRAC_BITS)
      ) u_dot (
          .clk       (clk),
          .on        (on),
          .valid     (working),
          .values    (pixel_in[ValueBits*c+:ValueBits]),
          .factors   (factors[FactorBits*c+:FactorBits]),
          .bias      (factors[FactorBits*(4+c)+:FactorBits]),
          .bypass    (pixel_in[ValueBits*c+:ValueBits]),
          .result_q  (pixel_out[ValueBits*c+:ValueBits]),
          .overflow_q(overflows[c])
      );
    end
  endgenerate

endmodule

`default_nettype wire
