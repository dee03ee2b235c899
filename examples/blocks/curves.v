// A table of 256 entries for each of red, green and blue, on AXI4-Stream.
module curves (
    input wire aclk,
    input wire aresetn,

    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [23:0] s_axis_tdata,
    input  wire        s_axis_tlast,

    output reg         m_axis_tvalid,
    input  wire        m_axis_tready,
    output reg  [23:0] m_axis_tdata,
    output reg         m_axis_tlast,

    input wire        wr_en,
    input wire [ 7:0] wr_addr,
    input wire [23:0] wr_data
);
  assign s_axis_tready = m_axis_tready || !m_axis_tvalid;

  always @(posedge aclk) begin
    if (s_axis_tready) {m_axis_tvalid, m_axis_tlast} <= {s_axis_tvalid, s_axis_tlast};
    if (!aresetn) m_axis_tvalid <= 1'b0;
  end

  genvar c;
  generate
    for (c = 0; c < 24; c = c + 8) begin : gen_component
      reg [7:0] ram[0:255];
      always @(posedge aclk) begin
        if (wr_en) ram[wr_addr] <= wr_data[c+:8];
        if (s_axis_tready) m_axis_tdata[c+:8] <= ram[s_axis_tdata[c+:8]];
      end
    end
  endgenerate
endmodule
