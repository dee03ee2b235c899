// A queue that offers each entry DELAY cycles after it was pushed, at the earliest.
module glimu_queue #(
  parameter WIDTH = 1,
  parameter DEPTH = 1,
  parameter DELAY = 1
) (
  input  wire             clk,
  input  wire             rst_n,

  output wire             room,
  input  wire             push,  // only while there is room
  input  wire [WIDTH-1:0] push_data,

  output wire             valid,
  input  wire             ready,
  output wire [WIDTH-1:0] data
);
  reg [WIDTH-1:0] entries_q[0:DEPTH-1];
  reg [63:0]      due_q[0:DEPTH-1];
  reg [63:0]      now_q;
  integer         head_q, tail_q, size_q;

  wire pop = valid && ready;

  assign room  = size_q < DEPTH;
  assign valid = size_q != 0 && due_q[head_q] <= now_q;
  assign data  = entries_q[head_q];

  always @(posedge clk)
    if (!rst_n) begin
      now_q  <= 0;
      head_q <= 0;
      tail_q <= 0;
      size_q <= 0;
    end else begin
      now_q <= now_q + 1;
      if (push) begin
        entries_q[tail_q] <= push_data;
        due_q[tail_q]     <= now_q + DELAY;
        tail_q            <= (tail_q + 1) % DEPTH;
      end
      if (pop) head_q <= (head_q + 1) % DEPTH;
      if (push != pop) size_q <= push ? size_q + 1 : size_q - 1;
    end
endmodule
