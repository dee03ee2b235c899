// A filter of 3 columns and 2 rows for frames of 6 x 5, written for clarity. It takes a whole frame,
// and then gives its results. Plusargs choose its arithmetic, and a bug.
module any_filter (
    input  logic clk, rst, clear,
    input  logic [47:0] coefficients,
    input  logic in_valid, out_ready,
    output logic in_ready, out_valid, out_first, out_last,
    input  logic [7:0] in_data,
    output logic [7:0] out_data
);
  localparam W = 6, H = 5;
  string border = "zero", round = "floor", sign = "yes", bug = "";
  int fraction = 4, anchor_y = 1;
  initial begin
    void'($value$plusargs("border=%s", border));
    void'($value$plusargs("round=%s", round));
    void'($value$plusargs("signed=%s", sign));
    void'($value$plusargs("fraction=%d", fraction));
    void'($value$plusargs("anchor_y=%d", anchor_y));
    void'($value$plusargs("bug=%s", bug));
  end

  logic [7:0] frame[W*H];
  logic valid_q;
  int taken, given, width, height;

  function automatic int inside_of(int place, int size);
    if (place >= 0 && place < size) return place;
    if (border == "replicate") return place < 0 ? 0 : size - 1;
    if (border == "mirror") return place < 0 ? -place : 2 * size - 2 - place;
    return -1;
  endfunction

  function automatic int factor(int tap);
    int bits = int'(coefficients[8*tap+:8]);
    if (bug == "coefficient" && tap == 4) bits &= ~64;
    if (bits < 128 || sign == "no") return bits;
    return sign == "yes" ? bits - 256 : 128 - bits;
  endfunction

  function automatic int result(int x, int y);
    int sum = 0, whole, twice_rest;
    for (int tap = 0; tap < 6; tap++) begin
      int column = inside_of(x + tap % 3 - int'(border != "reduce"), W);
      int row = inside_of(y + tap / 3 - (border != "reduce" ? anchor_y : 0), H);
      if (bug == "corner" && x == W - 1 && y == 0 && tap == 2) column = -1;
      if (column >= 0 && row >= 0) sum += factor(tap) * int'(frame[row*W+column]);
    end
    if (bug == "sum" && sum < -131072) sum += 262144;
    whole = sum >>> fraction;
    twice_rest = 2 * (sum - (whole << fraction));
    if (round != "floor" && twice_rest > 1 << fraction) whole++;
    else if (twice_rest == 1 << fraction && (round == "nearest" || round == "even" && whole[0]))
      whole += int'(bug != "tie" || whole != 127);
    if (bug == "clamp" && whole == 256) return 0;
    return bug == "dead" || whole < 0 ? 0 : whole > 255 ? 255 : whole;
  endfunction

  assign out_valid = valid_q && (out_ready || bug != "follows");
  assign in_ready  = taken < W * H;
  always_ff @(posedge clk) begin
    width  = border == "reduce" ? W - 2 : W;
    height = border == "reduce" ? H - 1 : H;
    if (in_valid && in_ready) begin
      frame[taken] <= in_data;
      taken <= taken + 1;
    end
    if (bug == "gap" && !in_valid && in_ready) taken <= taken - taken % W;
    if (out_ready || !valid_q || bug == "stall" && out_last) begin
      valid_q   <= !in_ready && given < width * height - int'(bug == "lost");
      out_data  <= 8'(result(given % width, given / width));
      out_first <= given == 0;
      out_last  <= given % width == width - 1;
      if (!in_ready) given <= given + 1;
      if (given == width * height) {taken, given} <= 0;
    end
    if (rst || clear) {taken, given, valid_q} <= 0;
  end
endmodule
