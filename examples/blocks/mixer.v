// A 3 x 3 colour matrix for 8-bit RGB, which takes a pixel in every cycle and has no valid at all.
// A coefficient is signed, and 256 stands for 1. The sum is rounded to nearest.
module mixer (
    input  wire         clk,
    input  wire [107:0] coefficients,  // nine of 12 bits, row by row
    input  wire [ 23:0] rgb_in,
    output reg  [ 23:0] rgb_out        // two cycles later
);
  function signed [22:0] product(input integer row, input integer column);
    product = $signed(coefficients[12*(3*row+column)+:12]) * $signed({1'b0, rgb_in[8*column+:8]});
  endfunction

  genvar row;
  generate
    for (row = 0; row < 3; row = row + 1) begin : gen_row
      reg signed [22:0] sum_q;
      always @(posedge clk) begin
        sum_q <= product(row, 0) + product(row, 1) + product(row, 2) + 23'sd128;
        rgb_out[8*row+:8] <= sum_q < 0 ? 8'd0 : sum_q > 23'sd65535 ? 8'd255 : sum_q[15:8];
      end
    end
  endgenerate
endmodule
