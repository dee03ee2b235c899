// The data sheet without its timing: one edge carries out a beat, and then an access.
module glimu_core #(
  parameter LANES        = 1,
  parameter MAX_WIDTH    = 4096,
  parameter COUNTER_BITS = 32,
  parameter FRAC_BITS    = 30
) (
  input  wire                 clk,
  input  wire                 rst_n,

  // A beat, and what becomes of it in the same cycle
  input  wire                 beat,
  input  wire [128*LANES-1:0] tdata,
  input  wire [16*LANES-1:0]  tkeep,
  output wire [128*LANES-1:0] clamped,
  output wire [16*LANES-1:0]  kept,
  output wire                 sunk,

  // An access, and the number of bins that it clears
  input  wire                 access,
  input  wire                 write,
  input  wire [23:0]          address,
  input  wire [31:0]          wdata,
  input  wire [3:0]           wstrb,
  output wire [31:0]          to_clear,

  // The response, from the next cycle until the next access
  output reg  [31:0]          rdata_q,
  output reg  [1:0]           resp_q
);
  localparam [31:0] One       = 32'h4000_0000;
  localparam [31:0] Fraction  = ~32'd0 << (30 - FRAC_BITS);
  localparam [63:0] MaxCount  = (64'd1 << COUNTER_BITS) - 1;
  localparam [31:0] Log2Max   = $clog2(MAX_WIDTH);
  localparam [1:0]  Okay      = 2'b00, SlvErr = 2'b10;

  localparam [31:0] Id = 'h000, Version = 'h004, Parameters = 'h008,
                    HistControl = 'h100, HistSize = 'h104, HistClear = 'h108, HistStatus = 'h10C,
                    MinmaxControl = 'h200, MinmaxClear = 'h208, Minimum = 'h210, Maximum = 'h220,
                    Count = 'h100000;
  localparam Enable = 0, Sink = 8, SpecRule = 9, Components = 16;

  reg [31:0] hist_control_q, minmax_control_q;
  reg [7:0]  hist_size_q;

  // True counts, which are capped only when read. A reset need not clear them, because it removes the table.
  reg [63:0] counts[0:4*MAX_WIDTH*LANES-1];
  reg [31:0] minima[0:3], maxima[0:3];
  reg [3:0]  saturated;

  function [31:0] clamp(input [31:0] value);
    clamp = value[31] ? 0 : value[30] ? One : value & Fraction;
  endfunction

  function [31:0] width_of(input defined, input [4:0] log2_width);
    width_of = defined ? 32'd1 << log2_width : 0;
  endfunction

  function [31:0] bin_of(input [31:0] value, input [31:0] w, input spec_rule);
    reg [63:0] rounded;
    begin
      rounded = ({32'd0, value} * {32'd0, spec_rule ? w - 32'd1 : w} + (64'd1 << 29)) >> 30;
      bin_of  = rounded < {32'd0, w} ? rounded[31:0] : w - 1;
    end
  endfunction

  function integer slot(input integer bin, input integer component, input integer lane);
    slot = (4 * bin + component) * LANES + lane;
  endfunction

  genvar i;
  generate
    for (i = 0; i < 4 * LANES; i = i + 1) begin : gen_component
      assign clamped[32*i+:32] = clamp(tdata[32*i+:32]);
      assign kept[4*i+:4]      = {4{&tkeep[16*(i/4)+:16]}};
    end
  endgenerate

  wire [31:0] width     = width_of(hist_size_q[7], hist_size_q[4:0]);
  wire        hist_sunk = hist_control_q[Enable] && hist_control_q[Sink];
  assign      sunk      = hist_sunk || (minmax_control_q[Enable] && minmax_control_q[Sink]);

  wire [31:0] word      = {8'd0, address} & ~32'd3;
  wire [31:0] strobed   = {{8{wstrb[3]}}, {8{wstrb[2]}}, {8{wstrb[1]}}, {8{wstrb[0]}}};
  wire [3:0]  named     = wstrb[0] ? wdata[3:0] : 4'd0;
  wire        too_large = wstrb[0] && wdata[4:0] > Log2Max[4:0];
  wire        resizes   = write && word == HistSize && wstrb[0] && !too_large;
  wire        clears    = write && word == HistClear && wstrb[0];
  assign      to_clear     = resizes ? width_of(wdata[7], wdata[4:0]) : clears ? width : 0;

  // Blocking, so that an access sees the beat of the same edge. No other process reads these variables.
  /* verilator lint_off BLKSEQ */
  task take_component(input integer lane, input integer c);
    reg [31:0] value;
    begin
      value = clamped[128*lane+32*c+:32];
      if (hist_control_q[Enable] && hist_control_q[Components+c] && width != 0) begin : count
        reg [31:0] bin;
        bin = bin_of(value, width, hist_control_q[SpecRule]);
        if (counts[slot(bin, c, lane)] >= MaxCount) saturated[c] = 1;
        counts[slot(bin, c, lane)] = counts[slot(bin, c, lane)] + 1;
      end
      if (minmax_control_q[Enable] && minmax_control_q[Components+c] && !hist_sunk) begin
        if (value < minima[c]) minima[c] = value;
        if (value > maxima[c]) maxima[c] = value;
      end
    end
  endtask

  task clear_counts(input [3:0] components);
    integer n;
    for (n = 0; n < 4 * LANES * to_clear; n = n + 1)
      if (components[n/LANES%4]) counts[n] = 0;
  endtask

  task clear_extremes(input [3:0] components);
    integer c;
    for (c = 0; c < 4; c = c + 1)
      if (components[c]) begin
        minima[c] = One;
        maxima[c] = 0;
      end
  endtask

  task read_count(input integer bin, input integer c);
    reg [63:0] sum;
    integer    lane;
    begin
      sum = 0;
      if (bin < width)
        for (lane = 0; lane < LANES; lane = lane + 1) sum = sum + counts[slot(bin, c, lane)];
      if (sum > MaxCount) saturated[c] = 1;
      rdata_q <= sum > MaxCount ? MaxCount[31:0] : sum[31:0];
    end
  endtask

  task read_register;
    case (word)
      Id:                     rdata_q <= "GLIM";
      Version:                rdata_q <= 32'h0001_0000;
      Parameters:             rdata_q <= {FRAC_BITS[7:0], COUNTER_BITS[7:0], Log2Max[7:0], LANES[7:0]};
      HistControl:            rdata_q <= hist_control_q;
      HistSize:               rdata_q <= {24'd0, hist_size_q};
      HistStatus:             rdata_q <= {28'd0, saturated};
      MinmaxControl:          rdata_q <= minmax_control_q;
      HistClear, MinmaxClear: ;
      default:
        if (word - Minimum < 16) rdata_q <= minima[word[3:2]];
        else if (word - Maximum < 16) rdata_q <= maxima[word[3:2]];
        else if (word - Count < 16 * MAX_WIDTH) read_count((word - Count) / 16, word / 4 % 4);
        else resp_q <= SlvErr;
    endcase
  endtask

  task write_register;
    case (word)
      HistControl:   hist_control_q <= (hist_control_q & ~strobed | wdata & strobed) & 32'h000F_0301;
      MinmaxControl: minmax_control_q <= (minmax_control_q & ~strobed | wdata & strobed) & 32'h000F_0101;
      HistClear:     clear_counts(named);
      HistStatus:    saturated = saturated & ~named;
      MinmaxClear:   clear_extremes(named);
      HistSize:
        if (resizes) begin
          hist_size_q <= wdata[7:0] & 8'h9F;
          clear_counts(4'hF);
        end else if (too_large) resp_q <= SlvErr;
      default:       resp_q <= SlvErr;
    endcase
  endtask

  always @(posedge clk) begin : step
    integer n;
    if (!rst_n) begin
      hist_control_q   <= 32'h000F_0000;
      minmax_control_q <= 32'h000F_0000;
      hist_size_q      <= 0;
      saturated = 0;
      clear_extremes(4'hF);
    end else begin
      if (beat)
        for (n = 0; n < 4 * LANES; n = n + 1)
          if (kept[4*n]) take_component(n / 4, n % 4);
      if (access) begin
        rdata_q <= 0;
        resp_q  <= Okay;
        if (write) write_register;
        else read_register;
      end
    end
  end
  /* verilator lint_on BLKSEQ */
endmodule
