// Replays recorded pins in a four-state simulator. Each line of +pins=FILE has a cycle's inputs and
// the outputs that Verilator gave. An input is x where it means nothing, and an output's x is not
// compared. The RTL's registers and memories start as x too.
module replay;

  parameter LANES = 1, MAX_WIDTH = 4096, COUNTER_BITS = 32, FRAC_BITS = 30;
  parameter MAX_FILTER = 7, MAX_LINE = 16384, MAX_TABLE = 4096;
  parameter INTEGER_BITS = 8, FACTOR_FRAC_BITS = 24;

`ifdef PIPELINE
  // BEGIN pipeline widths
  localparam InBits = 238;
  localparam OutBits = 189;
  // END pipeline widths
`else
  // BEGIN widths, from rtl/ports.toml
  localparam InBits = 144*LANES+93;
  localparam OutBits = 144*LANES+44;
  // END widths
`endif

  reg clk = 0;
  reg [InBits-1:0] in;
  reg [OutBits-1:0] expected;
  wire [OutBits-1:0] out;

`ifdef PIPELINE
  glimu_pipeline_ports #(
      MAX_WIDTH, COUNTER_BITS, FRAC_BITS, MAX_FILTER, MAX_LINE, MAX_TABLE, INTEGER_BITS,
      FACTOR_FRAC_BITS
  ) u_ports (clk, in, out);
`else
  glimu_ports #(LANES, MAX_WIDTH, COUNTER_BITS, FRAC_BITS) u_ports (clk, in, out);
`endif

  reg [8*500-1:0] path;
  integer file, cycles;

  initial begin
    if ($value$plusargs("pins=%s", path)) file = $fopen(path, "r");
    for (cycles = 0; $fscanf(file, "%b %b", in, expected) == 2; cycles = cycles + 1) begin
      #1;
      // An x in the RTL's output differs from both 0 and 1.
      if ((out ==? expected) !== 1'b1) begin
        $display("line %0d differs:\nexpected %b\nactual   %b", cycles + 1, expected, out);
        $fatal(1);
      end
      clk = 1;
      #1 clk = 0;
    end
    $display("%0d cycles match", cycles);
    $finish;
  end

endmodule
