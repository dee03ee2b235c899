// The pipeline's output FIFO. A beat reserves its place here when it enters the pipeline, so the
// stages never stall. However soon its data arrives, it is offered LATENCY cycles after it entered.
`default_nettype none

module glimu_fifo #(
    parameter BITS      = 8,
    parameter ADDR_BITS = 6,
    parameter LATENCY   = 4
) (
    input wire clk,
    input wire rst_n,

    input  wire reserve,  // never while full
    output wire full,

    input wire            push,       // no later than LATENCY - 2 cycles after `reserve`
    input wire [BITS-1:0] push_data,

    output reg             valid_q,
    output reg  [BITS-1:0] head_q,
    input  wire            ready
);

  (* no_rw_check, ram_style = "block" *)
  reg [BITS-1:0] beats[0:(1<<ADDR_BITS)-1];

  reg [LATENCY-2:1] coming_q;
  reg [ADDR_BITS:0] taken_q, due_q;  // places reserved, and beats that are due at the head
  reg [ADDR_BITS-1:0] write_q, read_q;

  wire leaves = valid_q && ready;
  wire fetch = due_q != 0 && (!valid_q || ready);

  assign full = taken_q[ADDR_BITS];

  function [ADDR_BITS:0] change(input up, input down);
    change = {{ADDR_BITS{down && !up}}, up != down};
  endfunction

  always @(posedge clk)
    if (!rst_n) begin
      coming_q <= 0;
      taken_q  <= 0;
      due_q    <= 0;
      write_q  <= 0;
      read_q   <= 0;
      valid_q  <= 1'b0;
    end else begin
      coming_q <= {coming_q[LATENCY-3:1], reserve};
      taken_q  <= taken_q + change(reserve, leaves);
      due_q    <= due_q + change(coming_q[LATENCY-2], fetch);
      if (push) write_q <= write_q + 1'b1;
      if (fetch) read_q <= read_q + 1'b1;
      valid_q <= fetch || valid_q && !ready;
    end

  always @(posedge clk) begin
    if (fetch) head_q <= beats[read_q];
    if (push) beats[write_q] <= push_data;
  end

endmodule

`default_nettype wire
