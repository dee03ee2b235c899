// Holds the settings, and carries an access out in the cycle of `execute`.
module unit_registers
  import unit_pkg::*;
#(
    parameter word_t PARAMETERS = '0,
    parameter int    MAX_WIDTH  = 2
) (
    input logic clk,
    input logic rst_n,

    input  logic    execute,
    input  access_t access,
    output word_t   data_q,
    output logic    refused_q,

    output job_t       job,
    output logic       sunk,
    output word_t      bins_to_clear,
    output logic [3:0] clear_components,
    output logic [3:0] clear_extremes,

    input pixel_t     counts,
    input pixel_t     minima,
    input pixel_t     maxima,
    input logic [3:0] too_many,
    input logic [3:0] lost
);
  word_t hist_q, minmax_q;
  logic [7:0] size_q;
  logic [3:0] saturated_q;

  wire word_t width = word_t'(size_q[7]) << size_q[4:0];

  function automatic word_t merged(word_t old, word_t writable);
    for (int i = 0; i < 4; i++) if (access.strobes[i]) old[8*i+:8] = access.data[8*i+:8];
    return old & writable;
  endfunction

  wire hist_sunk = hist_q[0] && hist_q[8];
  assign sunk = hist_sunk || minmax_q[0] && minmax_q[8];
  assign job = '{
          counted: hist_q[0] && size_q[7] ? hist_q[19:16] : '0,
          tracked: minmax_q[0] && !hist_sunk ? minmax_q[19:16] : '0,
          log2_width: size_q[4:0],
          spec_rule: hist_q[9]
      };

  wire [23:0] address = access.address & ~24'd3;
  wire [23:0] array = access.address & ~24'd15;
  wire [1:0] component = access.address[3:2];
  wire word_t bin = 32'(array) / 16 - 32'(Count) / 16;
  wire writes_byte_0 = access.write && access.strobes[0];
  wire too_wide = writes_byte_0 && 32'(access.data[4:0]) > $clog2(MAX_WIDTH);
  wire resizes = writes_byte_0 && address == HistSize && !too_wide;
  wire reads_count = !access.write && bin < width;
  wire [3:0] named = execute && writes_byte_0 ? access.data[3:0] : '0;

  assign bins_to_clear = resizes ? word_t'(access.data[7]) << access.data[4:0] :
      writes_byte_0 && address == HistClear ? width : '0;
  assign clear_components = address == HistSize ? '1 : access.data[3:0];
  assign clear_extremes = !rst_n ? '1 : address == MinmaxClear ? named : '0;

  always_ff @(posedge clk)
    if (!rst_n) begin
      hist_q      <= 32'h000F_0000;
      minmax_q    <= 32'h000F_0000;
      size_q      <= '0;
      saturated_q <= '0;
    end else begin
      saturated_q <= saturated_q & ~(address == HistStatus ? named : '0) | lost;
      if (execute && reads_count && too_many[component]) saturated_q[component] <= 1'b1;
      if (execute && access.write && address == HistControl) hist_q <= merged(hist_q, 32'h000F_0301);
      if (execute && access.write && address == MinmaxControl) minmax_q <= merged(minmax_q, 32'h000F_0101);
      if (execute && resizes) size_q <= access.data[7:0] & 8'h9F;
    end

  always_ff @(posedge clk)
    if (execute) begin
      data_q    <= '0;
      refused_q <= 1'b0;
      if (access.write)
        refused_q <= address == HistSize ? too_wide :
            !(address inside {HistControl, HistClear, HistStatus, MinmaxControl, MinmaxClear});
      else if (array == Minimum) data_q <= minima[component];
      else if (array == Maximum) data_q <= maxima[component];
      else if (reads_count) data_q <= counts[component];
      else
        case (address)
          Id:                     data_q <= "GLIM";
          Version:                data_q <= 32'h0001_0000;
          Parameters:             data_q <= PARAMETERS;
          HistControl:            data_q <= hist_q;
          HistSize:               data_q <= 32'(size_q);
          HistStatus:             data_q <= 32'(saturated_q);
          MinmaxControl:          data_q <= minmax_q;
          HistClear, MinmaxClear: ;
          default:                refused_q <= bin >= MAX_WIDTH;
        endcase
    end
endmodule
