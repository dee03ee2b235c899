// What every proof builds on: the access in progress and the settings, as the pins give them.

(* probe = "u_axil.idle_q" *) wire idle;
(* probe = "u_sequencer.waiting_q" *) wire waiting;
(* probe = "u_sequencer.step_q" *) wire [5:1] step;
(* probe = "u_sequencer.clearing_q" *) wire clearing;
(* probe = "u_sequencer.open_q" *) wire open;
(* probe = "write" *) wire dut_write;
(* probe = "address" *) wire [23:0] dut_address;
(* probe = "data" *) wire [31:0] dut_data;
(* probe = "strobes" *) wire [3:0] dut_strobes;

reg write;
reg [23:0] address;
reg [31:0] data;
reg [3:0] strobes;

always @(posedge aclk)
  if (s_axil_awvalid && s_axil_awready)
    {write, address, data, strobes} <= {1'b1, s_axil_awaddr, s_axil_wdata, s_axil_wstrb};
  else if (s_axil_arvalid && s_axil_arready) {write, address} <= {1'b0, s_axil_araddr};

wire [10:0] phases = {
  idle, s_axil_awready, s_axil_arready, waiting, step, s_axil_bvalid, s_axil_rvalid
};
wire in_progress = waiting || step != 0;
wire execute = step[1];

always @*
  if (running) begin
    assert (phases != 0 && (phases & (phases - 11'd1)) == 0);
    if (clearing) assert (step[2]);
    // No beat enters between an access's handshake and its response. So it makes no difference
    // to the pixels that the references below apply the access at `execute`.
    if (in_progress) assert (!s_axis_tready && !open);
    if (in_progress || s_axil_bvalid || s_axil_rvalid) begin
      assert (dut_write == write && dut_address == address);
      if (write) assert (dut_data == data && dut_strobes == strobes);
    end
    if (s_axil_bvalid) assert (write);
    if (s_axil_rvalid) assert (!write);
  end

// The register map, written again from the data sheet.
function writes_byte(input [23:0] register, input [1:0] lane);
  writes_byte = execute && write && address[23:2] == register[23:2] && strobes[lane];
endfunction

reg hist_enable, hist_sink, spec_rule, defined, minmax_enable, minmax_sink;
reg [3:0] hist_components, minmax_components;
reg [4:0] log2_width;

wire defines = writes_byte(24'h104, 0) && data[4:0] <= BinBits;

always @(posedge aclk)
  if (!aresetn) begin
    {hist_enable, hist_sink, spec_rule, defined, minmax_enable, minmax_sink, log2_width} <= 0;
    {hist_components, minmax_components} <= 8'hff;
  end else begin
    if (writes_byte(24'h100, 0)) hist_enable <= data[0];
    if (writes_byte(24'h100, 1)) {spec_rule, hist_sink} <= data[9:8];
    if (writes_byte(24'h100, 2)) hist_components <= data[19:16];
    if (defines) {defined, log2_width} <= {data[7], data[4:0]};
    if (writes_byte(24'h200, 0)) minmax_enable <= data[0];
    if (writes_byte(24'h200, 1)) minmax_sink <= data[8];
    if (writes_byte(24'h200, 2)) minmax_components <= data[19:16];
  end

wire [BinBits-1:0] last_bin = (1 << log2_width) - 1;
wire hist_sinks = hist_enable && hist_sink;

(* probe = "u_registers.hist_enable_q" *) wire dut_hist_enable;
(* probe = "u_registers.hist_sink_q" *) wire dut_hist_sink;
(* probe = "u_registers.hist_components_q" *) wire [3:0] dut_hist_components;
(* probe = "u_registers.defined_q" *) wire dut_defined;
(* probe = "u_registers.minmax_enable_q" *) wire dut_minmax_enable;
(* probe = "u_registers.minmax_sink_q" *) wire dut_minmax_sink;
(* probe = "u_registers.minmax_components_q" *) wire [3:0] dut_minmax_components;
(* probe = "counted" *) wire [3:0] dut_counted;
(* probe = "tracked" *) wire [3:0] dut_tracked;
(* probe = "passes" *) wire dut_passes;
(* probe = "spec_rule" *) wire dut_spec_rule;
(* probe = "log2_width" *) wire [$clog2(BinBits+1)-1:0] dut_log2_width;
(* probe = "last_bin" *) wire [BinBits-1:0] dut_last_bin;

always @*
  if (running) begin
    assert (dut_hist_enable == hist_enable && dut_hist_sink == hist_sink);
    assert (dut_hist_components == hist_components && dut_spec_rule == spec_rule);
    assert (dut_defined == defined && dut_log2_width == log2_width && dut_last_bin == last_bin);
    assert (dut_minmax_enable == minmax_enable && dut_minmax_sink == minmax_sink);
    assert (dut_minmax_components == minmax_components && log2_width <= BinBits);
    if (open) begin
      assert (dut_counted == (hist_enable && defined ? hist_components : 4'd0));
      assert (dut_tracked == (minmax_enable && !hist_sinks ? minmax_components : 4'd0));
      assert (dut_passes == (!hist_sinks && !(minmax_enable && minmax_sink)));
    end
  end
