// glimu verify --block, on the habits of cores that others have written.
#include "testing.hpp"

namespace glimu::test {
namespace {

constexpr const char* kQuickStyle = "glimu verify core.v --level quick --fail-fast --jobs 1 ";

std::string proposal_for(const std::string& kind, const std::string& ports) {
  const Scratch scratch;
  scratch.write("core.v", "module core(" + ports + ");\nendmodule\n");
  const auto run = scratch.run("glimu verify core.v --block " + kind);
  EXPECT_EQ(run.status, 2) << run.err;
  return run.out;
}

void expect_items(const std::string& proposal, std::initializer_list<std::string> items) {
  for (const std::string& item : items) EXPECT_THAT(proposal, HasSubstr('"' + item + '"'));
}

TEST(BlockStyles, SideBandsAreNotGuessedToBePixels) {
  expect_items(
      proposal_for("matrix",
                   "input clk, resetb, dvi, input [15:0] meta_data, input [9:0] ri, gi, bi,"
                   "input [7:0] xx, xy, xz, yx, yy, yz, zx, zy, zz,"
                   "output dvo, output [15:0] rgb_sync, output [9:0] ro, go, bo"),
      {"rst=!resetb", "in_data=ri,gi,bi", "out_data=ro,go,bo",
       "coefficients=xx,xy,xz,yx,yy,yz,zx,zy,zz", "meta_data=0"});
}

TEST(BlockStyles, EnablesAndSizesAreGuessed) {
  expect_items(proposal_for("filter --set size=32x8",
                            "input aclk, aclken, s_tvalid, input [9:0] img_width, img_height,"
                            "input [7:0] s_tdata, output m_tvalid, output [7:0] m_tdata"),
               {"in_valid=s_tvalid", "aclken=1", "img_width=32", "img_height=8"});
  expect_items(
      proposal_for("minmax", "input clk, clk_enable, input [7:0] d, output [7:0] min, max"),
      {"in_valid=clk_enable"});
}

TEST(BlockStyles, AReadPortIsToldFromThePixels) {
  expect_items(proposal_for("histogram",
                            "input clk, in_valid, out_en, input [7:0] in_addr, out_addr,"
                            "output [15:0] out_data"),
               {"in_data=in_addr", "read_bin=out_addr", "read_enable=out_en"});
  expect_items(
      proposal_for("histogram",
                   "input clk, wb_cyc, wb_stb, ce, input [7:0] wb_adr, wb_data, sample,"
                   "output wb_ack, wb_stall, output [15:0] wb_dout"),
      {"in_data=sample", "in_valid=ce", "read_enable=wb_stb", "wb_cyc=1", "read_ready=!wb_stall"});
}

// Its one read port serves the pixels first. Verilator can't trace its parameter.
TEST(BlockStyles, ReadsMeetTheNextFrameAfterALongBlanking) {
  const Scratch scratch;
  scratch.write("core.v", R"(
    module core #(parameter BITS = 8, parameter UNKNOWN = {BITS{1'bx}}) (
        input clk, rst, in_valid, in_sync, read_enable, input [1:0] in_data, read_bin,
        output reg [7:0] count);
      reg [31:0] running, done;
      reg synced;
      always @(posedge clk) begin
        synced <= in_sync;
        if (in_valid && running[8 * in_data +: 8] != 255)
          running[8 * in_data +: 8] <= running[8 * in_data +: 8] + 1;
        if (rst || (in_sync && !synced)) {done, running} <= {running, 32'd0};
        count <= rst ? UNKNOWN : done[8 * (in_valid ? in_data : read_bin) +: 8];
      end
    endmodule)");
  const auto run = scratch.run(std::string(kQuickStyle) +
                               "--block histogram --set results=frame --set blanking=0,600");
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("is wrong for frame"));
  EXPECT_THAT(run.out, Not(HasSubstr("no waveform")));
  EXPECT_THAT(run.out, Not(HasSubstr("it passes with")));
}

TEST(BlockStyles, ABorderMayBeCopied) {
  const Scratch scratch;
  scratch.write("core.v", R"(
    module core(input clk, rst, in_valid, in_first, in_last, input [7:0] in_data,
                output out_valid, output [7:0] out_data);
      reg [7:0] left, middle;
      reg valid, first, last, has_bug;
      initial has_bug = $test$plusargs("bug");
      wire [9:0] sum = left + 2 * middle + in_data;
      assign out_valid = valid && (in_valid || last);
      assign out_data = first ? middle : last ? middle | has_bug : sum[9:2];
      always @(posedge clk) begin
        if (in_valid) {left, middle, first, last} <= {middle, in_data, last, in_last};
        valid <= !rst && (in_valid || (valid && !last));
        if (rst) last <= 1;
      end
    endmodule)");
  const std::string command =
      std::string(kQuickStyle) + "--block filter --set size=8x4 --set 'kernel=1,2,1 / 4'";
  EXPECT_THAT(scratch.run(command).out, HasSubstr("it passes with --set border=copy"));
  const auto right = scratch.run(command + " --set border=copy");
  EXPECT_EQ(right.status, 0) << right.out << right.err;
  EXPECT_THAT(scratch.run(command + " --set border=copy --plusarg +bug").out,
              HasSubstr("it is to be copied"));
}

TEST(BlockStyles, ASumWithoutGuardBitsGetsAdvice) {
  const Scratch scratch;
  scratch.write("core.v", R"(
    module core(input clk, input [3:0] a, b, input signed [4:0] p, q, output reg [3:0] out_data);
      wire signed [8:0] sum = p * $signed({1'b0, a}) + q * $signed({1'b0, b});
      always @(posedge clk) out_data <= sum < 0 ? 0 : sum > 63 ? 15 : sum[5:2];
    endmodule)");
  const auto run = scratch.run(std::string(kQuickStyle) +
                               "--block matrix --port in_data=a,b --port coefficients=p,q");
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("it passes with --set coefficient_limit=7"));
  EXPECT_THAT(run.out, HasSubstr("No coefficient was beyond 7"));
}

TEST(BlockStyles, AStrobeOfOneCycleGetsAdvice) {
  const Scratch scratch;
  scratch.write("core.v", R"(
    module core(input clk, in_valid, in_sync, input [3:0] in_data,
                output reg [3:0] minimum, maximum);
      reg [3:0] low, high;
      always @(posedge clk) begin
        if (in_valid && in_data < low) low <= in_data;
        if (in_valid && in_data > high) high <= in_data;
        if (in_sync) {minimum, maximum, low, high} <= {low, high, 8'hf0};
      end
    endmodule)");
  const auto run = scratch.run(std::string(kQuickStyle) + "--block minmax --set results=frame");
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("it passes with --set sync=1\n"));
}

}  // namespace
}  // namespace glimu::test
