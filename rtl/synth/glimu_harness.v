// Puts a register on every port of glimu_top, behind three pins, so that it fits a small FPGA and
// every path through it is timed. Inputs come from a shift register; outputs fold into another.
`default_nettype none

module glimu_harness #(
    parameter LANES        = 1,
    parameter MAX_WIDTH    = 256,
    parameter COUNTER_BITS = 17,
    parameter FRAC_BITS    = 18
) (
    input  wire clk,
    input  wire serial_in,
    output wire serial_out
);

  // BEGIN widths, from rtl/ports.toml
  localparam InBits = 144*LANES+93;
  localparam OutBits = 144*LANES+44;
  // END widths

  reg [InBits-1:0] in_q;
  reg [OutBits-1:0] out_q, folded_q;
  wire [OutBits-1:0] out;

  always @(posedge clk) begin
    in_q     <= {in_q[InBits-2:0], serial_in};
    out_q    <= out;
    folded_q <= {folded_q[OutBits-2:0], 1'b0} ^ out_q;
  end

  assign serial_out = folded_q[OutBits-1];

  glimu_ports #(LANES, MAX_WIDTH, COUNTER_BITS, FRAC_BITS) u_ports (
      .clk(clk),
      .in (in_q),
      .out(out)
  );

endmodule

`default_nettype wire
