// The stages' registers: decodes an access, holds the settings and forms the response. Coefficients
// and entries are kept by their stages. A write reads the old word first, and merges its bytes in.
`default_nettype none

module glimu_stage_registers #(
    parameter MAX_FILTER       = 7,
    parameter COLUMN_BITS      = 14,
    parameter ENTRY_BITS       = 12,
    parameter SHIFT_BITS       = 4,
    parameter WALK_BITS        = 12,
    parameter INTEGER_BITS     = 8,
    parameter FRAC_BITS        = 30,
    parameter FACTOR_FRAC_BITS = 24
) (
    input wire clk,
    input wire rst_n,

    // The access, and its steps
    input  wire        paused,     // during an access and after a reset
    input  wire        write,
    input  wire [23:0] address,
    input  wire [31:0] data,
    input  wire [ 3:0] strobes,
    input  wire        sample,
    input  wire        merge,
    input  wire        execute,
    output reg  [31:0] old_q,      // 0 at glimu_top's addresses, except for the minor version
    output reg         mapped_q,
    output reg         refused_q,

    // The words that the stages keep
    output reg  [ 2:0] at_scale_q,
    output reg         at_matrix_q,
    output reg         at_border_q,
    output reg         at_tap_q,
    output reg  [ 2:0] at_entry_q,
    input  wire [31:0] stage_word,
    output reg  [31:0] new_q,       // 0 during a walk
    output wire [31:0] new_color,

    // Walks, which clear a table or a filter, or load a filter
    output wire                 begin_walk,
    output reg  [WALK_BITS-1:0] walk_last_q,
    output reg  [          2:0] at_table_size_q,
    output reg                  at_filter_size_q,
    output reg                  at_convolution_q,

    // Settings
    output reg                        passes_q,
    output reg  [                2:0] scales_on_q,
    output reg  [                2:0] tables_on_q,
    output reg                        matrix_on_q,
    output reg  [   3*SHIFT_BITS-1:0] log2_widths_q,
    output reg  [               11:0] table_components_q,
    output reg  [                1:0] filter_q,
    output reg                        filter_empty_q,
    output reg  [                2:0] filter_width_q,
    output reg  [                2:0] filter_height_q,
    output reg  [                3:0] filter_components_q,
    output reg                        keep_size_q,
    output reg                        replicate_q,
    output reg  [    COLUMN_BITS-1:0] last_column_q,
    output reg  [               23:0] last_row_q,
    output reg                        restart_q,

    input wire [4:0] overflows,
    input wire [3:0] faults
);

  // BEGIN register map, from registers.toml and stage_registers.toml
  localparam [23:0] VersionAddr = 24'h000004;
  localparam VersionMinor = 0;
  localparam [23:0] HistControlAddr = 24'h000100;
  localparam HistControlEnable = 0;
  localparam HistControlSink = 8;
  localparam [23:0] MinmaxControlAddr = 24'h000200;
  localparam MinmaxControlEnable = 0;
  localparam MinmaxControlSink = 8;
  localparam [23:0] StageSizesAddr = 24'h000300;
  localparam StageSizesMaxFilter = 0;
  localparam StageSizesLog2MaxLine = 8;
  localparam StageSizesLog2MaxTable = 16;
  localparam [23:0] StagePrecisionAddr = 24'h000304;
  localparam StagePrecisionIntegerBits = 0;
  localparam StagePrecisionFactorFracBits = 8;
  localparam [23:0] StageStatusAddr = 24'h000308;
  localparam StageStatusOverflow = 0;
  localparam StageStatusShortLine = 8;
  localparam [23:0] StageEnableAddr = 24'h00030c;
  localparam StageEnableScales = 0;
  localparam StageEnableTables = 8;
  localparam StageEnableMatrix = 16;
  localparam [23:0] TableSizeAddr = 24'h000310;
  localparam TableSizeLog2Width = 0;
  localparam TableSizeDefined = 7;
  localparam TableSizeComponents = 16;
  localparam [3:0] TableSizeComponentsReset = 4'hf;
  localparam [23:0] FilterSizeAddr = 24'h000320;
  localparam FilterSizeWidth = 0;
  localparam FilterSizeHeight = 4;
  localparam FilterSizeComponents = 16;
  localparam [3:0] FilterSizeComponentsReset = 4'hf;
  localparam [23:0] ConvolutionAddr = 24'h000330;
  localparam ConvolutionFilter = 0;
  localparam ConvolutionKeepSize = 8;
  localparam ConvolutionReplicate = 9;
  localparam [23:0] LastColumnAddr = 24'h000334;
  localparam [23:0] LastRowAddr = 24'h000338;
  localparam [23:0] BorderColorAddr = 24'h000340;
  localparam [23:0] ScaleAddr = 24'h000400;
  localparam [23:0] MatrixAddr = 24'h000480;
  localparam [23:0] TapAddr = 24'h001000;
  localparam [23:0] EntryAddr = 24'h400000;
  // END register map

  localparam [WALK_BITS-1:0] LastTap = 255, LastFactor = 511;

  reg [2:0] tables_enabled_q, tables_defined_q;
  reg [23:0] filter_sizes_q;  // a byte for each of filters 1 to 3
  reg [11:0] filters_components_q;
  reg [ 4:0] overflows_q;
  reg [ 3:0] faults_q;
  reg hist_enable_q, hist_sink_q, minmax_enable_q, minmax_sink_q;

  // Decode
  reg at_version_q, at_hist_control_q, at_minmax_control_q;
  reg at_sizes_q, at_precision_q, at_status_q, at_enable_q;
  reg at_last_column_q, at_last_row_q;

  // Whether the address selects this register, whatever the index in the bits of `index_mask`.
  function at(input [23:0] register, input [23:0] index_mask);
    at = (address & ~index_mask & ~24'h3) == register;
  endfunction

  function [2:0] one_of_three(input hit, input [1:0] index);
    one_of_three = {hit && index == 2'd2, hit && index == 2'd1, hit && index == 2'd0};
  endfunction

  function is_empty(input [7:0] size);
    is_empty = size[FilterSizeWidth+:4] == 0 || size[FilterSizeHeight+:4] == 0;
  endfunction

  function [7:0] size_of(input [1:0] filter);
    size_of = filter == 2'd3 ? filter_sizes_q[16+:8] :
        filter == 2'd2 ? filter_sizes_q[8+:8] : filter_sizes_q[0+:8];
  endfunction

  function [3:0] components_of(input [1:0] filter);
    components_of = filter == 2'd3 ? filters_components_q[8+:4] :
        filter == 2'd2 ? filters_components_q[4+:4] : filters_components_q[0+:4];
  endfunction

  localparam [23:0] EntryMask = 24'h300000 | (24'd16 << ENTRY_BITS) - 24'd1;

  wire at_taps = (address & ~24'hfff) == TapAddr && address[11:10] != 2'd0;
  wire at_entries = (address & ~EntryMask) == EntryAddr && address[21:20] != 2'd3;
  wire read_only = at_sizes_q || at_precision_q;

  always @(posedge clk)
    if (paused) begin : decode
      integer i;
      mapped_q <= at_taps || at_entries || |{read_only, at_status_q, at_enable_q, at_table_size_q,
          at_filter_size_q, at_convolution_q, at_last_column_q, at_last_row_q, at_border_q,
          at_scale_q, at_matrix_q};
      refused_q <= write && (read_only || strobes[0] && (
          at_table_size_q != 0 && data[TableSizeLog2Width+:5] > ENTRY_BITS[4:0] ||
          at_filter_size_q && data[FilterSizeWidth+:4] > MAX_FILTER[3:0] ||
          at_filter_size_q && data[FilterSizeHeight+:4] > MAX_FILTER[3:0]));

      at_version_q        <= at(VersionAddr, 0);
      at_hist_control_q   <= at(HistControlAddr, 0);
      at_minmax_control_q <= at(MinmaxControlAddr, 0);
      at_sizes_q          <= at(StageSizesAddr, 0);
      at_precision_q      <= at(StagePrecisionAddr, 0);
      at_status_q         <= at(StageStatusAddr, 0);
      at_enable_q         <= at(StageEnableAddr, 0);
      at_table_size_q     <= one_of_three(at(TableSizeAddr, 24'hc), address[3:2]);
      at_filter_size_q    <= at(FilterSizeAddr, 24'hc) && address[3:2] != 2'd0;
      at_convolution_q    <= at(ConvolutionAddr, 0);
      at_last_column_q    <= at(LastColumnAddr, 0);
      at_last_row_q       <= at(LastRowAddr, 0);
      at_border_q         <= at(BorderColorAddr, 24'hc);
      at_scale_q          <= one_of_three(at(ScaleAddr, 24'h7c), address[6:5]);
      at_matrix_q         <= at(MatrixAddr, 24'h3c);
      at_tap_q            <= at_taps && !is_empty(size_of(address[11:10]));
      for (i = 0; i < 3; i = i + 1)
        at_entry_q[i] <= at_entries && address[21:20] == i[1:0] && tables_defined_q[i] &&
            address[4+:ENTRY_BITS] >> log2_widths_q[SHIFT_BITS*i+:SHIFT_BITS] == 0;
    end

  // The old word
  always @(posedge clk)
    if (sample) begin : gather
      integer i;
      old_q <= stage_word;
      if (at_version_q) old_q[VersionMinor] <= 1'b1;
      if (at_sizes_q) begin
        old_q[StageSizesMaxFilter+:8]    <= MAX_FILTER[7:0];
        old_q[StageSizesLog2MaxLine+:8]  <= COLUMN_BITS[7:0];
        old_q[StageSizesLog2MaxTable+:8] <= ENTRY_BITS[7:0];
      end
      if (at_precision_q) begin
        old_q[StagePrecisionIntegerBits+:8]    <= INTEGER_BITS[7:0];
        old_q[StagePrecisionFactorFracBits+:8] <= FACTOR_FRAC_BITS[7:0];
      end
      if (at_status_q) begin
        old_q[StageStatusOverflow+:5]  <= overflows_q;
        old_q[StageStatusShortLine+:4] <= faults_q;
      end
      if (at_enable_q) begin
        old_q[StageEnableScales+:3] <= scales_on_q;
        old_q[StageEnableTables+:3] <= tables_enabled_q;
        old_q[StageEnableMatrix]    <= matrix_on_q;
      end
      for (i = 0; i < 3; i = i + 1)
        if (at_table_size_q[i]) begin
          old_q[TableSizeLog2Width+:SHIFT_BITS] <= log2_widths_q[SHIFT_BITS*i+:SHIFT_BITS];
          old_q[TableSizeDefined]               <= tables_defined_q[i];
          old_q[TableSizeComponents+:4]         <= table_components_q[4*i+:4];
        end
      if (at_filter_size_q) begin
        old_q[FilterSizeWidth+:8]      <= size_of(address[3:2]);
        old_q[FilterSizeComponents+:4] <= components_of(address[3:2]);
      end
      if (at_convolution_q) begin
        old_q[ConvolutionFilter+:2] <= filter_q;
        old_q[ConvolutionKeepSize]  <= keep_size_q;
        old_q[ConvolutionReplicate] <= replicate_q;
      end
      if (at_last_column_q) old_q[COLUMN_BITS-1:0] <= last_column_q;
      if (at_last_row_q) old_q[23:0] <= last_row_q;
    end

  // The new word
  always @(posedge clk)
    if (execute) new_q <= 32'd0;
    else if (merge) begin : merge_bytes
      integer i;
      for (i = 0; i < 4; i = i + 1) new_q[8*i+:8] <= strobes[i] ? data[8*i+:8] : old_q[8*i+:8];
    end

  glimu_clamp #(
      .FRAC_BITS(FRAC_BITS)
  ) u_clamp (
      .raw    (new_q),
      .clamped(new_color)
  );

  wire writes = execute && write && !refused_q;
  wire loads = at_convolution_q && strobes[0] && new_q[ConvolutionFilter+:2] != 2'd0;

  always @(posedge clk)
    if (!rst_n) begin
      scales_on_q          <= 3'd0;
      tables_enabled_q     <= 3'd0;
      matrix_on_q          <= 1'b0;
      tables_defined_q     <= 3'd0;
      log2_widths_q        <= 0;
      table_components_q   <= {3{TableSizeComponentsReset}};
      filter_sizes_q       <= 24'd0;
      filters_components_q <= {3{FilterSizeComponentsReset}};
      filter_q             <= 2'd0;
      keep_size_q          <= 1'b0;
      replicate_q          <= 1'b0;
      last_column_q        <= 0;
      last_row_q           <= 24'd0;
    end else if (writes) begin : store
      integer i;
      if (at_enable_q) begin
        scales_on_q      <= new_q[StageEnableScales+:3];
        tables_enabled_q <= new_q[StageEnableTables+:3];
        matrix_on_q      <= new_q[StageEnableMatrix];
      end
      for (i = 0; i < 3; i = i + 1) begin
        if (at_table_size_q[i]) begin
          log2_widths_q[SHIFT_BITS*i+:SHIFT_BITS] <= new_q[TableSizeLog2Width+:SHIFT_BITS];
          tables_defined_q[i]                     <= new_q[TableSizeDefined];
          table_components_q[4*i+:4]              <= new_q[TableSizeComponents+:4];
        end
        if (at_filter_size_q && address[3:2] == i[1:0] + 2'd1) begin
          filter_sizes_q[8*i+:8]       <= new_q[FilterSizeWidth+:8] & 8'h77;
          filters_components_q[4*i+:4] <= new_q[FilterSizeComponents+:4];
        end
      end
      if (at_convolution_q) begin
        filter_q    <= new_q[ConvolutionFilter+:2];
        keep_size_q <= new_q[ConvolutionKeepSize];
        replicate_q <= new_q[ConvolutionReplicate];
      end
      if (at_last_column_q) last_column_q <= new_q[COLUMN_BITS-1:0];
      if (at_last_row_q) last_row_q <= new_q[23:0];
    end

  // An empty filter acts as one tap of zeros.
  task choose(input [7:0] size);
    begin
      filter_empty_q  <= is_empty(size);
      filter_width_q  <= is_empty(size) ? 3'd1 : size[FilterSizeWidth+:3];
      filter_height_q <= is_empty(size) ? 3'd1 : size[FilterSizeHeight+:3];
    end
  endtask

  always @(posedge clk)
    if (writes && loads) begin
      choose(size_of(new_q[ConvolutionFilter+:2]));
      filter_components_q <= components_of(new_q[ConvolutionFilter+:2]);
    end

  always @(posedge clk)
    restart_q <= writes && strobes != 4'd0 &&
        (at_convolution_q || at_last_column_q || at_last_row_q || at_border_q);

  // Every definition clears its RAM, so the RAM needs no reset.
  assign begin_walk = writes && (loads || strobes[0] && (
      at_table_size_q != 0 && new_q[TableSizeDefined] || at_filter_size_q));

  always @(posedge clk)
    if (execute)
      walk_last_q <= at_convolution_q ? LastFactor : at_filter_size_q ? LastTap :
          ~({WALK_BITS{1'b1}} << new_q[TableSizeLog2Width+:SHIFT_BITS]);

  always @(posedge clk)
    if (!rst_n) begin
      overflows_q <= 5'd0;
      faults_q    <= 4'd0;
    end else if (writes && at_status_q) begin
      if (strobes[0]) overflows_q <= overflows_q & ~data[StageStatusOverflow+:5];
      if (strobes[1]) faults_q <= faults_q & ~data[StageStatusShortLine+:4];
    end else begin
      overflows_q <= overflows_q | overflows;
      faults_q    <= faults_q | faults;
    end

  // A beat reserves no place in the output FIFO if one of glimu_top's sinks is going to discard it.
  always @(posedge clk)
    if (!rst_n) begin
      {hist_enable_q, hist_sink_q, minmax_enable_q, minmax_sink_q} <= 4'd0;
    end else if (writes) begin
      if (at_hist_control_q && strobes[0]) hist_enable_q <= data[HistControlEnable];
      if (at_hist_control_q && strobes[1]) hist_sink_q <= data[HistControlSink];
      if (at_minmax_control_q && strobes[0]) minmax_enable_q <= data[MinmaxControlEnable];
      if (at_minmax_control_q && strobes[1]) minmax_sink_q <= data[MinmaxControlSink];
    end

  always @(posedge clk)
    if (paused) begin
      passes_q    <= !(hist_enable_q && hist_sink_q) && !(minmax_enable_q && minmax_sink_q);
      tables_on_q <= tables_enabled_q & tables_defined_q;
    end

endmodule

`default_nettype wire
