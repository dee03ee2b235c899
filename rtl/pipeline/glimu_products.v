// A sum of products and an addend, in three cycles: the products, each row's sum, and the total. It
// takes only bits MSB to LSB of each value. Those are signed if MSB is the top one.
`default_nettype none

module glimu_products #(
    parameter ROWS        = 1,
    parameter COLUMNS     = 1,
    parameter VALUE_BITS  = 25,
    parameter FACTOR_BITS = 18,
    parameter MSB         = 24,
    parameter LSB         = 0,
    parameter TOTAL_BITS  = 45
) (
    input wire clk,

    input wire                                busy,     // in any of the three cycles
    input wire [ ROWS*COLUMNS*VALUE_BITS-1:0] values,
    input wire [ROWS*COLUMNS*FACTOR_BITS-1:0] factors,
    input wire [              TOTAL_BITS-1:0] addend,   // steady

    output reg [TOTAL_BITS-1:0] total_q
);

  localparam Terms = ROWS * COLUMNS;
  localparam Signed = MSB == VALUE_BITS - 1;
  localparam PartBits = MSB - LSB + 1;
  localparam ProductBits = PartBits + FACTOR_BITS;
  localparam RowBits = COLUMNS * ProductBits;

  reg [   ROWS*RowBits-1:0] products_q;
  reg [ROWS*TOTAL_BITS-1:0] rows_q;

  function [ProductBits-1:0] product(input [PartBits-1:0] part, input [FACTOR_BITS-1:0] factor);
    product = $signed({Signed && part[PartBits-1], part}) * $signed(factor);
  endfunction

  function [TOTAL_BITS-1:0] widened(input [ProductBits-1:0] term);
    widened = {{TOTAL_BITS - ProductBits{term[ProductBits-1]}}, term};
  endfunction

  // A chain, so that each addition can go into its multiplier's DSP.
  function [TOTAL_BITS-1:0] row_sum(input [TOTAL_BITS-1:0] start, input [RowBits-1:0] products);
    integer column;
    begin
      row_sum = start;
      for (column = 0; column < COLUMNS; column = column + 1)
        row_sum = row_sum + widened(products[ProductBits*column+:ProductBits]);
    end
  endfunction

  function [TOTAL_BITS-1:0] total(input [ROWS*TOTAL_BITS-1:0] rows);
    integer row;
    begin
      total = 0;
      for (row = 0; row < ROWS; row = row + 1) total = total + rows[TOTAL_BITS*row+:TOTAL_BITS];
    end
  endfunction

  // Yosys 0.23 loses a chain of DSPs whose first has no adder. So the sum of each row after the
  // first starts from 1, and the first row subtracts those ones from the addend.
  localparam [TOTAL_BITS-1:0] OtherRows = {{TOTAL_BITS - 3{1'b0}}, ROWS[2:0] - 3'd1};

  integer i;
  always @(posedge clk)
    if (busy) begin
      total_q <= total(rows_q);
      for (i = 0; i < ROWS; i = i + 1)
        rows_q[TOTAL_BITS*i+:TOTAL_BITS] <=
            row_sum(i == 0 ? addend - OtherRows : 1, products_q[RowBits*i+:RowBits]);
      for (i = 0; i < Terms; i = i + 1)
        products_q[ProductBits*i+:ProductBits] <=
            product(values[VALUE_BITS*i+LSB+:PartBits], factors[FACTOR_BITS*i+:FACTOR_BITS]);
    end

  wire unused_other_part = |values;

endmodule

`default_nettype wire
