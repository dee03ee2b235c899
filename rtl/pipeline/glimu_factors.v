// A stage's coefficients, as registers. On the bus each has 8 integer and 24 fraction bits.
`default_nettype none

module glimu_factors #(
    parameter                         INDEX_BITS       = 3,
    parameter [(1<<INDEX_BITS) - 1:0] ONES             = 0,   // those that are 1 after a reset
    parameter                         INTEGER_BITS     = 8,
    parameter                         FACTOR_FRAC_BITS = 24
) (
    input wire clk,
    input wire rst_n,

    input  wire                  read,
    input  wire                  write,
    input  wire [INDEX_BITS-1:0] index,
    input  wire [          31:0] data,
    output reg  [          31:0] word_q,  // 0 unless it is read

    output reg [(INTEGER_BITS+FACTOR_FRAC_BITS<<INDEX_BITS)-1:0] factors_q
);

  localparam Bits = INTEGER_BITS + FACTOR_FRAC_BITS;
  localparam Lsb = 24 - FACTOR_FRAC_BITS;

  integer i;
  always @(posedge clk) begin
    word_q <= 32'd0;
    if (read)
      for (i = 0; i < 1 << INDEX_BITS; i = i + 1)
        if (index == i[INDEX_BITS-1:0]) word_q[Lsb+:Bits] <= factors_q[Bits*i+:Bits];

    if (!rst_n || write)
      for (i = 0; i < 1 << INDEX_BITS; i = i + 1)
        if (!rst_n) factors_q[Bits*i+:Bits] <= ONES[i] ? 1 << FACTOR_FRAC_BITS : 0;
        else if (index == i[INDEX_BITS-1:0]) factors_q[Bits*i+:Bits] <= data[Lsb+:Bits];
  end

  wire unused_ignored_bits = |data;

endmodule

`default_nettype wire
