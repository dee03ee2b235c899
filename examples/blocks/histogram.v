// Counts 8-bit pixels in 256 bins of block RAM. A reset or `clear` wipes them in 256 cycles.
// With -D BUG, it forgets that a bin's last count may not be in the RAM yet.
module histogram (
    input wire clk,
    input wire rst_n,
    input wire clear,

    input wire       valid,
    input wire [7:0] pixel,

    input  wire [ 7:0] rd_addr,  // read while no pixel comes
    output reg  [15:0] rd_data
);
  reg [8:0] wipe_q;
  wire wiping = !wipe_q[8];
  always @(posedge clk)
    if (!rst_n || clear) wipe_q <= 9'd0;
    else if (wiping) wipe_q <= wipe_q + 9'd1;

  // A count is read in one cycle, and written in the next.
  reg valid_q, repeated_q;
  reg [ 7:0] pixel_q;
  reg [15:0] last_sum_q;
`ifdef BUG
  wire [15:0] count = rd_data;
`else
  wire [15:0] count = repeated_q ? last_sum_q : rd_data;
`endif
  wire [15:0] sum = &count ? count : count + 16'd1;

  always @(posedge clk) begin
    valid_q    <= valid;
    pixel_q    <= pixel;
    repeated_q <= valid_q && pixel == pixel_q;
    last_sum_q <= sum;
  end

  reg [15:0] ram[0:255];
  always @(posedge clk) begin
    if (wiping || valid_q) ram[wiping ? wipe_q[7:0] : pixel_q] <= wiping ? 16'd0 : sum;
    rd_data <= ram[valid ? pixel : rd_addr];
  end
endmodule
