// The window holds the right pixels. The solver picks the settings, a well-formed frame, and one
// pixel of it. Wherever a filter lies on that pixel, or on the border beside it, the window must
// have its value. Anything may come before that frame, between its beats and after it.
`default_nettype none

module glimu_window_proof #(
    parameter SIZE = 7  // of the largest filter
) (
    input  wire        clk,
    input  wire        offered, filled, last, user, room, watch,
    input  wire [ 5:0] noise,
    input  wire [31:0] border_word,
    output wire        wrong,
    output wire        astray,
    output wire        reached
);

  localparam Bits = 6, PlaceBits = 4, Half = SIZE / 2;

  // A reset, a write of the border's colour, and time for the framer to take in its settings
  reg [2:0] age = 0;
  always @(posedge clk) if (age < 4) age <= age + 1'b1;

  (* anyconst *) wire [PlaceBits-1:0] last_column, last_row, watched_x, watched_y;
  (* anyconst *) wire [2:0] width, height;
  (* anyconst *) wire [Bits-1:0] watched_value;
  (* anyconst *) wire keep_size, replicate;

  wire running = age >= 4 && width != 0 && width <= SIZE && height != 0 && height <= SIZE;
  wire padding, yields;
  wire accepted = running && offered && room && !padding;
  wire [8:0] tag;
  reg [Bits-1:0] value_q;

  glimu_framer #(PlaceBits) u_framer (
      .clk, .rst_n(age != 0), .on(1'b1), .restart(1'b0), .last_column, .last_row(24'(last_row)),
      .keep_size, .filter_width(width), .filter_height(height), .accepted, .filled, .last, .user,
      .room, .padding_q(padding), .yields, .pixel_q(tag[0]), .output_q(tag[3:1]), .place_q(tag[8:4])
  );

  glimu_convolution #(
      .SIZE(SIZE), .COLUMN_BITS(PlaceBits), .INTEGER_BITS(3), .FRAC_BITS(3), .FACTOR_FRAC_BITS(2)
  ) u_convolution (
      .clk, .rst_n(age != 0), .width, .height, .replicate, .read(1'b0), .write(age == 1),
      .index(2'd0), .data(border_word), .load(4'd0), .element(6'd0), .tap(5'd0), .on(1'b1),
      .tag_in(tag[3:0]), .place(tag[8:4]), .pixel_in({18'd0, value_q})
  );

  // Rule 9 of the data sheet: the padded frame, and the beats of it that yield a pixel
  wire [2:0] pad_x = keep_size ? (width - 1) / 2 : 0, pad_y = keep_size ? (height - 1) / 2 : 0;
  wire [2:0] first_x = width - 1 - (keep_size ? width / 2 : 0);
  wire [2:0] first_y = height - 1 - (keep_size ? height / 2 : 0);
  wire [PlaceBits:0] last_x = last_column + pad_x, line_end = last_x < 2 ? 2 : last_x;
  wire [PlaceBits:0] last_y = last_row + pad_y;

  // The latest beat, and whether it was of the watched frame; each index is a delay in cycles.
  reg [5:1] live_q = 0, due_q = 0;
  reg [PlaceBits:0] x_q[1:5], y_q[1:5];
  reg [1:0] flags_q;

  wire [PlaceBits:0] next_x = x_q[1] == line_end ? 0 : x_q[1] + 1;
  wire [PlaceBits:0] next_y = y_q[1] + (x_q[1] == line_end);
  wire in_frame = live_q[1] && !(x_q[1] == line_end && y_q[1] == last_y);
  wire pads = in_frame && (next_x > last_column || next_y > last_row);
  wire starts = accepted && filled && user;
  wire beat = starts || (pads ? room : in_frame && accepted && filled);
  wire [PlaceBits:0] x = starts ? 0 : next_x;
  wire [PlaceBits:0] y = starts ? 0 : next_y;
  wire live = !beat ? live_q[1] : pads || last == (x == last_column) && (watch || !starts);
  wire due = live && beat && x >= first_x && x <= last_x && y >= first_y;

  integer k;
  always @(posedge clk) begin
    value_q <= live && beat && x == watched_x && y == watched_y ? watched_value : noise;
    flags_q <= {x == first_x && y == first_y, x == last_x};
    live_q  <= {live_q, live};
    due_q   <= {due_q, due};
    if (beat) {x_q[1], y_q[1]} <= {x, y};
    for (k = 2; k <= 5; k = k + 1) {x_q[k], y_q[k]} <= {x_q[k-1], y_q[k-1]};
  end

  (* probe = "u_convolution.gen_component[0].u_window.border" *) wire [Bits-1:0] border;

  // Whether a value can be that of the pixel at this offset back from (x, y).
  function fits(input [Bits-1:0] value, input [PlaceBits:0] x, input [2:0] columns,
                input [PlaceBits:0] y, input [2:0] rows);
    reg left, right, above, below;
    begin
      {left, right} = {x < columns, x > last_column + columns + 5'd0};
      {above, below} = {y < rows, y > last_row + rows + 5'd0};
      fits = x + Half < columns || y + Half < rows ||
          (left ? watched_x != 0 : right ? watched_x != last_column : watched_x + columns != x) ||
          (above ? watched_y != 0 : below ? watched_y != last_row : watched_y + rows != y) ||
          value == (!replicate && (left || right || above || below) ? border : watched_value);
    end
  endfunction

  (* probe = "u_convolution.gen_component[0].window" *) wire [SIZE*SIZE*Bits-1:0] window;

  // The induction also needs to know what the registers hold while they wait for a beat.
  (* probe = "u_framer.x_q" *) wire [PlaceBits:0] framer_x;
  (* probe = "u_framer.y_q" *) wire [24:0] framer_y;
  (* probe = "u_framer.in_frame_q" *) wire framer_in_frame;
  (* probe = "u_framer.skipping_q" *) wire skipping;
  (* probe = "u_framer.beyond_q" *) wire beyond;
  (* probe = "u_framer.below_q" *) wire below;
  (* probe = "u_convolution.x1_q" *) wire [PlaceBits-1:0] read_x;
  (* probe = "u_convolution.gen_component[0].u_window.column_q" *) wire [SIZE*Bits-1:0] column;
  (* probe = "u_convolution.gen_component[0].u_window.gen_column[{0..LAST}].pixels_q" *)
  wire [SIZE*SIZE*Bits-1:0] pixels;
  (* probe = "u_convolution.gen_component[0].u_window.lines[{0..15}]" *)
  wire [((SIZE-1)*Bits<<PlaceBits)-1:0] lines;

  wire [(SIZE-1)*Bits-1:0] line = lines[(SIZE-1)*Bits*watched_x+:(SIZE-1)*Bits];
  wire behind = x_q[4] < watched_x;
  wire line_written = live_q[4] && watched_x <= last_column && !(behind && y_q[4] == 0);

  wire [SIZE*SIZE-1:0] window_fits, pixels_fit;
  wire [SIZE-1:0] column_fits;
  wire [SIZE-2:0] line_fits;

  for (genvar r = 0; r < SIZE; r++) begin
    assign column_fits[r] = fits(column[Bits*r+:Bits], x_q[3], 0, y_q[3], r);
    if (r < SIZE - 1)
      assign line_fits[r] = fits(line[Bits*r+:Bits], watched_x, 0, y_q[4], r + behind);
    for (genvar c = 0; c < SIZE; c++) begin
      localparam At = SIZE * c + r;
      assign pixels_fit[At] = fits(pixels[Bits*At+:Bits], x_q[4], c, y_q[4], r);
      assign window_fits[At] = c >= width || r >= height ? window[Bits*At+:Bits] == 0 :
          fits(window[Bits*At+:Bits], x_q[5], c, y_q[5], r);
    end
  end

  wire registers_wrong = !padding && (beyond || below) ||
      live_q[1] && (!running || x_q[1] > line_end || y_q[1] > last_y) ||
      live_q[1] && (skipping || framer_in_frame != in_frame) ||
      in_frame && (framer_x != next_x || beyond != (next_x > last_column)) ||
      in_frame && (framer_y != next_y || below != (next_y > last_row)) ||
      live_q[2] && read_x != x_q[2][PlaceBits-1:0] || live_q[3] && !(&column_fits) ||
      live_q[4] && !(&pixels_fit) || line_written && !(&line_fits);

  wire beats_wrong = live_q[1] && padding != pads || live && yields != due ||
      due_q[1] && tag[3:1] != {flags_q, 1'b1};

  assign wrong = age != 0 && (due_q[5] && !(&window_fits) || beats_wrong);
  assign astray = age != 0 && registers_wrong;
  assign reached = due_q[5] && y_q[5] > last_row && x_q[5] > last_column && last_row != 0 &&
      window[0+:Bits] == watched_value && watched_value != border && watched_y == last_row;

endmodule

`default_nettype wire
