// A histogram of two 10-bit pixels a clock, in 16 bins of 7 bits, written for clarity. Plusargs
// choose its bins, what ends a frame, and a bug.
module any_histogram (
    input  logic clk, rst, clear, in_valid, in_first, vsync, read_enable,
    input  logic [9:0] even, odd,
    input  logic [3:0] read_bin,
    output logic count_valid,
    output logic [6:0] count
);
  string index = "top", ends = "never", bug = "";
  initial begin
    void'($value$plusargs("index=%s", index));
    void'($value$plusargs("ends=%s", ends));
    void'($value$plusargs("bug=%s", bug));
  end

  function automatic int bin_of(logic [9:0] value);
    int bin = int'($floor(value / 1023.0 * (index == "man" ? 16 : 15) + 0.5));
    if (bug == "edge" && value == 640) return 9;
    return index == "top" ? int'(value[9:6]) : bin > 15 ? 15 : bin;
  endfunction

  int counts[16], shown[16], taken, since_reset;
  logic vsync_q, asked_q;
  logic [6:0] answer_q;

  always_ff @(posedge clk) begin
    vsync_q <= vsync;
    since_reset <= rst ? 0 : since_reset + int'(in_valid);
    if (ends == "first" && in_valid && in_first || ends == "sync" && vsync && !vsync_q) begin
      shown  = counts;
      counts = '{default: 0};
    end
    if (in_valid) begin
      if (bug != "first" || since_reset != 0) counts[bin_of(even)]++;
      if (bug != "lanes" || bin_of(even) != 5 || bin_of(odd) != 5) counts[bin_of(odd)]++;
      taken += 2;
    end
    if (ends == "size" && taken == 40) begin
      shown  = counts;
      counts = '{default: 0};
      taken  = 0;
    end
    if (rst || clear) begin
      foreach (counts[bin]) if (rst || bug != "clear" || bin != 11) counts[bin] = 0;
      taken = 0;
    end
    if (ends == "never") shown = counts;

    asked_q     <= read_enable && !rst && !(bug == "reads" && asked_q && read_bin == 3);
    answer_q    <= shown[read_bin] > 127 && bug != "wrap" ? 7'd127 : 7'(shown[read_bin]);
    count_valid <= asked_q && (!rst || bug == "reset");
    count       <= answer_q;
  end
endmodule
