// A 3 x 3 filter for an 8-bit sensor. Only whole windows give a result, so a frame loses its edge.
// A coefficient is signed, and 16 stands for 1. The sum's fraction is dropped.
module blur #(
    parameter WIDTH = 64
) (
    input wire clk,
    input wire rst,

    // The kernel is symmetric.
    input wire signed [7:0] k_corner,
    input wire signed [7:0] k_side,
    input wire signed [7:0] k_centre,

    input wire       vsync,
    input wire       href,
    input wire [7:0] pixel,

    output reg       result_valid,
    output reg [7:0] result
);
  localparam XBits = $clog2(WIDTH);
  localparam integer LastX = WIDTH - 1;

  reg [XBits-1:0] x_q;
  reg [1:0] lines_q;  // stops at 2
  wire line_ends = x_q == LastX[XBits-1:0];
  always @(posedge clk)
    if (rst || vsync) {x_q, lines_q} <= 0;
    else if (href) begin
      x_q <= line_ends ? 0 : x_q + 1'b1;
      if (line_ends && !lines_q[1]) lines_q <= lines_q + 2'd1;
    end

  // A column has its top pixel highest.
  reg [15:0] above[0:WIDTH-1];
  reg [23:0] left_q, middle_q, right_q;
  always @(posedge clk)
    if (href) begin
      above[x_q] <= {above[x_q][7:0], pixel};
      {left_q, middle_q, right_q} <= {middle_q, right_q, above[x_q], pixel};
    end

  function signed [19:0] total(input [7:0] a, b, c, d);
    total = {12'd0, a} + {12'd0, b} + {12'd0, c} + {12'd0, d};
  endfunction

  wire signed [19:0] sum =
      k_corner * total(left_q[23:16], left_q[7:0], right_q[23:16], right_q[7:0]) +
      k_side * total(middle_q[23:16], middle_q[7:0], left_q[15:8], right_q[15:8]) +
      k_centre * total(middle_q[15:8], 0, 0, 0);

  reg whole_q;
  always @(posedge clk) begin
    whole_q      <= !rst && href && lines_q[1] && x_q >= 2;
    result_valid <= !rst && whole_q;
    result       <= sum < 0 ? 8'd0 : sum > 20'sd4095 ? 8'd255 : sum[11:4];
  end
endmodule
