// An arbitrary bin reads as a shadow count, through any backpressure, clears, reads and resets. The
// shadow counts the increments that index.svh ties to the pixels.

localparam WordBits = COUNTER_BITS + 1;
localparam [COUNTER_BITS-1:0] Largest = {COUNTER_BITS{1'b1}};

(* probe = "{lane}.u_counters.increment" *) wire [LANES-1:0] increments;
(* probe = "{lane}.u_counters.bin" *) wire [LANES*BinBits-1:0] bins_taken;
(* probe = "{lane}.u_counters.u_ram.kept_addr" *) wire [LANES*BinBits-1:0] kept_addrs;
(* probe = "{lane}.u_counters.u_ram.kept_word" *) wire [LANES*WordBits-1:0] kept_words;
(* probe = "{lane}.u_counters.previous" *) wire [LANES*WordBits-1:0] operands;
(* probe = "{lane}.u_counters.result_q" *) wire [LANES*WordBits-1:0] results;
(* probe = "table_bin" *) wire [BinBits-1:0] table_bin;
(* probe = "cleared" *) wire [3:0] cleared;

wire [BinBits-1:0] watched = $anyconst;
wire in_table = defined && watched <= last_bin;
wire clears = defines || writes_byte(24'h108, 0) && data[COMPONENT];

always @* assume (kept_addrs == {LANES{watched}});

// The RAM is out of date from a clear or a reset until a clear has reached the watched bin.
reg stale;
reg [4:1] zeroing;  // the watched bin's zero, on its way to the RAM

wire clears_watched = clearing && cleared[COMPONENT] && table_bin == watched;

always @(posedge aclk) begin
  zeroing <= aresetn ? {zeroing[3:1], clears_watched} : 4'd0;
  stale   <= !aresetn || clears || stale && !zeroing[4];
end

wire clear_will_come = clearing && cleared[COMPONENT] && table_bin <= watched;

always @*
  if (running) begin
    if (clearing) begin
      assert (write && defined && table_bin <= last_bin);
      assert (cleared == (address[23:2] == 22'h41 ? 4'hf : data[3:0]));
      if (cleared[COMPONENT] && table_bin <= watched) assert (stale);
    end
    if (stale && in_table) assert (clear_will_come || zeroing != 0);
  end

wire [LANES*COUNTER_BITS-1:0] shadows;

genvar l;
for (l = 0; l < LANES; l = l + 1) begin : gen_lane
  reg [4:1] hits;  // increments on their way to the RAM
  reg [COUNTER_BITS-1:0] shadow;

  wire [COUNTER_BITS:0] word = kept_words[WordBits*l+:WordBits];
  wire [COUNTER_BITS:0] operand = operands[WordBits*l+:WordBits];
  wire [COUNTER_BITS:0] result = results[WordBits*l+:WordBits];
  wire hit = increments[l] && bins_taken[BinBits*l+:BinBits] == watched;

  always @(posedge aclk) begin
    hits <= aresetn ? {hits[3:1], hit} : 4'd0;
    if (!aresetn || clears) shadow <= 0;
    else if (hits[4] && shadow != Largest) shadow <= shadow + 1'b1;
  end

  always @*
    if (running) begin
      if (execute) assert (!hit && hits == 0);
      if (in_table && stale) assert (shadow == 0);
      if (in_table && !stale)
        assert (shadow == (word[COUNTER_BITS] ? Largest : word[COUNTER_BITS-1:0]));
      // Forwarding: an increment starts from the bin's newest value.
      if (hits[3]) assert (operand == (hits[4] ? result : word));
      if (l == 0) cover (in_table && hits == 4'b1111 && shadow != 0);
    end

  assign shadows[COUNTER_BITS*l+:COUNTER_BITS] = shadow;
end

reg [COUNTER_BITS-1:0] expected;
reg [COUNTER_BITS:0] sum;
integer i;

always @* begin
  expected = 0;
  for (i = 0; i < LANES; i = i + 1) begin
    sum      = expected + shadows[COUNTER_BITS*i+:COUNTER_BITS];
    expected = sum > Largest ? Largest : sum;
  end
end

always @(posedge aclk)
  if (running && s_axil_rvalid && !$past(s_axil_rvalid) &&
      address >> 2 == (24'h100000 + 16 * watched >> 2) + COMPONENT) begin
    assert (s_axil_rresp == 2'b00 && s_axil_rdata == (in_table ? expected : 0));
    cover (s_axil_rdata == 2);
  end

`ifdef TRACES
// Only in the search for covers and bugs, which takes minutes without a guide: define a table,
// enable it, and then only read.
reg [4:0] cycle = 0;

always @(posedge aclk) cycle <= cycle + (cycle != 31);

always @*
  if (running) begin
    assume (aresetn && s_axil_bready && s_axil_rready && m_axis_tready && s_axil_wstrb == 4'hf);
    assume (s_axil_awvalid == (cycle < 14) && s_axil_wvalid == s_axil_awvalid);
    assume (s_axil_arvalid == (cycle > 24));
    assume ({s_axil_awaddr, s_axil_wdata} ==
            (cycle < 3 ? {24'h104, 32'h81} : {24'h100, 32'hf0001}));
  end
`endif
