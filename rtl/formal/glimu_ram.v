// Stands in for the RAM in the proofs. It keeps one word, which the solver picks. Any other read,
// and a read of a word that is being written, gives whatever the solver likes. So what holds with
// this RAM holds with a real one, at any size.
`default_nettype none

module glimu_ram #(
    parameter ADDR_BITS = 12,
    parameter DATA_BITS = 33
) (
    input wire clk,

    input wire                 write,
    input wire [ADDR_BITS-1:0] write_addr,
    input wire [DATA_BITS-1:0] write_data,

    input  wire [ADDR_BITS-1:0] read_addr,
    output reg  [DATA_BITS-1:0] read_data
);

  wire [ADDR_BITS-1:0] kept_addr = $anyconst;
  wire [DATA_BITS-1:0] arbitrary = $anyseq;
  reg  [DATA_BITS-1:0] kept_word;

  wire writing = write && write_addr == kept_addr;

  always @(posedge clk) if (writing) kept_word <= write_data;

  always @(posedge clk) read_data <= read_addr == kept_addr && !writing ? kept_word : arbitrary;

endmodule

`default_nettype wire
