// MINIMUM and MAXIMUM read as the extremes of every pixel that was tracked since their last clear.

localparam ValueBits = FRAC_BITS + 1;

(* probe = "{lane}.u_minmax.minimum" *) wire [LANES*ValueBits-1:0] minima;
(* probe = "{lane}.u_minmax.maximum" *) wire [LANES*ValueBits-1:0] maxima;

wire tracks = beat_in && minmax_enable && minmax_components[COMPONENT] && !hist_sinks;
wire clears = !aresetn || writes_byte(24'h208, 0) && data[COMPONENT];

// The extremes of each lane's pixels.
wire [32*LANES-1:0] lows, highs;

genvar l;
for (l = 0; l < LANES; l = l + 1) begin : gen_lane
  reg [31:0] low, high;

  wire [31:0] value = clamp(s_axis_tdata[128*l+32*COMPONENT+:32]);

  always @(posedge aclk)
    if (clears) {low, high} <= {One, 32'd0};
    else if (tracks && &s_axis_tkeep[16*l+:16]) begin
      if (value < low) low <= value;
      if (value > high) high <= value;
    end

  // The DUT is one cycle behind.
  always @(posedge aclk)
    if (running && !was_reset) begin
      assert ($past(low) == minima[ValueBits*l+:ValueBits] << 30 - FRAC_BITS);
      assert ($past(high) == maxima[ValueBits*l+:ValueBits] << 30 - FRAC_BITS);
    end

  assign {lows[32*l+:32], highs[32*l+:32]} = {low, high};
end

reg [31:0] lowest, highest;
integer i;

always @* begin
  {lowest, highest} = {lows[31:0], highs[31:0]};
  for (i = 1; i < LANES; i = i + 1) begin
    if (lows[32*i+:32] <= lowest) lowest = lows[32*i+:32];
    if (highs[32*i+:32] > highest) highest = highs[32*i+:32];
  end
end

always @(posedge aclk)
  if (running && s_axil_rvalid && !$past(s_axil_rvalid)) begin
    if (address >> 2 == (24'h210 >> 2) + COMPONENT)
      assert (s_axil_rresp == 2'b00 && s_axil_rdata == lowest);
    if (address >> 2 == (24'h220 >> 2) + COMPONENT)
      assert (s_axil_rresp == 2'b00 && s_axil_rdata == highest);
    cover (address == 24'h210 + 4 * COMPONENT && s_axil_rdata != 0 && s_axil_rdata < highest);
  end
