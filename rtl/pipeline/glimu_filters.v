// Keeps the three filters, and turns the chosen one into the convolution's taps: one for each
// element of the window and each component. For a separable filter, each is a product.
`default_nettype none

module glimu_filters #(
    parameter INTEGER_BITS     = 8,
    parameter FACTOR_FRAC_BITS = 24
) (
    input wire clk,
    input wire rst_n,

    // The filters' words: {filter, row, column, component}
    input  wire        read,     // for two cycles
    input  wire        write,
    input  wire [ 9:0] address,
    input  wire [31:0] data,
    output reg  [31:0] word_q,   // 0 unless it is read

    // The chosen filter
    input wire [1:0] filter,
    input wire       empty,
    input wire [2:0] width,
    input wire [2:0] height,
    input wire [3:0] components,

    // A load counts up through {component, element, factor}. Its taps follow a little later.
    input  wire                                     loading,
    input  wire [                              8:0] count,
    output wire [                              3:0] load,
    output wire [                              5:0] element,
    output wire [INTEGER_BITS+FACTOR_FRAC_BITS-1:0] tap,
    output wire                                     overflow
);

  localparam Bits = INTEGER_BITS + FACTOR_FRAC_BITS;
  localparam Lsb = 24 - FACTOR_FRAC_BITS;
  localparam [Bits-1:0] One = 1 << FACTOR_FRAC_BITS;
  localparam [1:0] Separable = 3;

  // The window's element, and the filter's tap that lies over it
  wire [1:0] component = count[8:7];
  wire [2:0] columns_back = count[6:4], rows_back = count[3:1];
  wire [2:0] row = height - 3'd1 - rows_back, column = width - 3'd1 - columns_back;
  wire       second = count[0];

  wire       separable = filter == Separable;
  wire [5:0] place = !separable ? {row, column} : second ? {3'd1, row} : {3'd0, column};

  (* no_rw_check *)
  reg [Bits-1:0] words[0:1023];
  reg [Bits-1:0] found_q, first_q;
  reg from_words_q;

  // A component that the filter lacks comes from the pixel at its centre.
  wire in_filter = !empty && rows_back < height && columns_back < width;
  wire at_centre = row == height >> 1 && column == width >> 1;

  // The tag of the element whose two factors have been read: {element, components, there is one}
  reg [10:0] factors_q;

  always @(posedge clk) if (write) words[address] <= data[Lsb+:Bits];

  always @(posedge clk) begin
    word_q <= 32'd0;
    if (read) word_q[Lsb+:Bits] <= found_q;

    if (loading) begin
      from_words_q <= components[component] && in_filter;
      first_q <= components[component] ? (in_filter ? found_q : 0) : at_centre ? One : 0;
    end

    if (read || loading) found_q <= words[loading ? {filter, place, component} : address];
  end

  always @(posedge clk)
    factors_q <= rst_n && loading && second ? {count[6:1], 4'd1 << component, 1'b1} : 11'd0;

  wire [ 3:0] working;
  wire [10:0] tag;
  wire        out_of_range;

  assign {element, load} = tag[10:1];
  assign overflow = tag[0] && out_of_range;

  glimu_tags #(
      .BITS  (11),
      .CYCLES(4)
  ) u_tags (
      .clk    (clk),
      .rst_n  (rst_n),
      .on     (1'b1),
      .tag    (factors_q),
      .working(working),
      .tag_q  (tag)
  );

  glimu_dot #(
      .INTEGER_BITS    (INTEGER_BITS),
      .FRAC_BITS       (FACTOR_FRAC_BITS),
      .FACTOR_FRAC_BITS(FACTOR_FRAC_BITS)
  ) u_dot (
      .clk       (clk),
      .on        (1'b1),
      .valid     (working),
      .values    (first_q),
      .factors   (separable && from_words_q ? found_q : One),
      .bias      ({Bits{1'b0}}),
      .bypass    ({Bits{1'b0}}),
      .result_q  (tap),
      .overflow_q(out_of_range)
  );

  wire unused_ignored_bits = |data;

endmodule

`default_nettype wire
