// RTL with other parameters, port names and resets: each passes when right, and fails when wrong.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "rtl_copy.hpp"

namespace glimu::test {
namespace {

using ::testing::Contains;

std::string with_patch(const std::string& patch) {
  return word(source("scripts/apply-patch.sh")) + " " + word(source(patch)) + " rtl && ";
}

// Other names for all ports, an active-high reset, two clocks, a read address of 21 bits and a
// write address of 40, colours on two ports, and neither tkeep nor tlast. Its sizes are fixed.
constexpr const char* kRenamed = R"(
module imager (
    input S_AXI_ACLK, pix_clk, rst_i, test_mode,
    input in_valid, output in_busy, input [63:0] in_rg, in_ba,
    output o_m_axis_tvalid, input i_m_axis_tready, output [139:4] out_word,
    input S_AXI_AWVALID, output S_AXI_AWREADY, input [39:0] S_AXI_AWADDR, input [2:0] S_AXI_AWPROT,
    input S_AXI_WVALID, output S_AXI_WREADY, input [31:0] S_AXI_WDATA, input [3:0] S_AXI_WSTRB,
    output S_AXI_BVALID, input S_AXI_BREADY, output [1:0] S_AXI_BRESP,
    input S_AXI_ARVALID, output S_AXI_ARREADY, input [20:0] S_AXI_ARADDR,
    output S_AXI_RVALID, input S_AXI_RREADY, output [31:0] S_AXI_RDATA, output [1:0] S_AXI_RRESP);
  wire ready;
  reg [7:0] beats_q;
  always @(posedge pix_clk) beats_q <= rst_i ? 0 : beats_q + (in_valid && ready);
  always @(posedge pix_clk) if (S_AXI_AWVALID && S_AXI_AWADDR[39:24] != 0) $error("a high address");
  assign in_busy = !ready;
  assign out_word[10:4] = 7'h55;
  assign out_word[139] = 1;
  glimu_top #(.MAX_WIDTH(64), .COUNTER_BITS(12), .FRAC_BITS(16)) u_unit (
    S_AXI_ACLK & pix_clk, !rst_i, in_valid, ready, {in_ba, in_rg}, 16'hffff, test_mode,
    o_m_axis_tvalid, i_m_axis_tready, out_word[138:11], , ,
    S_AXI_AWVALID, S_AXI_AWREADY, S_AXI_AWADDR[23:0], S_AXI_WVALID, S_AXI_WREADY, S_AXI_WDATA,
    S_AXI_WSTRB, S_AXI_BVALID, S_AXI_BREADY, S_AXI_BRESP, S_AXI_ARVALID, S_AXI_ARREADY,
    {3'd0, S_AXI_ARADDR}, S_AXI_RVALID, S_AXI_RREADY, S_AXI_RDATA, S_AXI_RRESP);
endmodule)";

constexpr const char* kRenamedOptions = R"(
sources = ["rtl", "imager.v"]
top = "imager"
config = "auto"
level = "quick"
port = ["clk=S_AXI_ACLK", "clk=pix_clk", "s_axis_tvalid=in_valid", "s_axis_tready=!in_busy",
        "s_axis_tdata=in_rg,in_ba", "m_axis_tdata=out_word[138:11]"]
tie = {test_mode = 0}
)";

TEST(Styles, OtherNamesAndFixedSizesPass) {
  const Scratch scratch;
  write_rtl(scratch);
  scratch.write("imager.v", kRenamed);
  scratch.write("imager.toml", kRenamedOptions);
  const auto run = scratch.run("glimu verify --options imager.toml");
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("-G LANES=1 -G MAX_WIDTH=64 -G COUNTER_BITS=12 -G FRAC_BITS=16"));
  const auto report = nlohmann::json::parse(scratch.read("glimu-out/results.json"));
  EXPECT_EQ(
      report.at("parameters"),
      nlohmann::json({{"LANES", 1}, {"MAX_WIDTH", 64}, {"COUNTER_BITS", 12}, {"FRAC_BITS", 16}}));
  EXPECT_EQ(report.at("ports").at("aresetn"), "!rst_i");
  EXPECT_EQ(report.at("ports").at("s_axil_awaddr"), "S_AXI_AWADDR");
  EXPECT_EQ(report.at("reset"), "sync");
  for (const char* words : {"no tkeep", "no tlast", "An address has 21 bits", "above bit 23"})
    EXPECT_THAT(report.at("not_checked").get<Words>(), Contains(HasSubstr(words)));
}

TEST(Styles, ABugBehindOtherNamesHasItsReproducerAndItsWaves) {
  const Scratch scratch;
  scratch.write("imager.v", kRenamed);
  scratch.write("imager.toml", kRenamedOptions);
  const auto run = scratch.run(with_patch("examples/bugs/missing-forwarding.patch") +
                               "glimu verify --options imager.toml --fail-fast --json");
  ASSERT_EQ(run.status, 1) << run.out << run.err;
  const auto failure = nlohmann::json::parse(run.out).at("failures").at(0);
  const std::string reproducer = failure.at("reproducer");
  EXPECT_THAT(scratch.read(reproducer),
              HasSubstr("config default MAX_WIDTH=64 COUNTER_BITS=12 FRAC_BITS=16\n"));
  EXPECT_EQ(scratch.run(failure.at("reproduce")).status, 1);
  EXPECT_EQ(scratch.run("glimu run --backend model " + reproducer).status, 0);
  const std::string layout = scratch.read(Path("glimu-out") / failure.at("files").at("layout"));
  for (const char* signal :
       {"\nrtl.in_busy\n", "\nrtl.beats_q[7:0]\n", "\nrtl.u_unit.gen_lane[0].u_lane."})
    EXPECT_THAT(layout, HasSubstr(signal));
}

TEST(Styles, ParametersReachTheRtlAndTheModelFromEveryPlace) {
  const Scratch scratch;
  // A counter of 3 bits stops at 7.
  const std::string calls = R"(
    glimuWrite(GLIMU_HIST_SIZE, 0x80) glimuWrite(GLIMU_HIST_CONTROL, 0xF0001)
    glimuStream(9, {4{0}}) glimuRead(0x100000) == 7)";
  scratch.write("plain.gl", calls);
  scratch.write("sized.gl", "config tiny COUNTER_BITS=3" + calls);
  const auto run = scratch.run("glimu run plain.gl --config tiny -G COUNTER_BITS=3 --json");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(nlohmann::json::parse(run.out).at("parameters").at("COUNTER_BITS"), 3);
  EXPECT_EQ(scratch.run("glimu run sized.gl").status, 0);
  EXPECT_EQ(scratch.run("glimu run plain.gl --config tiny --backend model").status, 1);

  write_rtl(scratch);
  scratch.write("unit.f", "-GCOUNTER_BITS=5'd3 -y rtl rtl/glimu_top.v");
  const auto listed = scratch.run("glimu verify -f unit.f --config tiny --shard 0/1000 --json");
  ASSERT_EQ(listed.status, 0) << listed.err;
  EXPECT_EQ(nlohmann::json::parse(listed.out).at("parameters").at("COUNTER_BITS"), 3);
}

TEST(Styles, AnIllegalParameterIsRefusedWithItsRange) {
  const Scratch scratch;
  scratch.write("empty.gl", "");
  for (const auto& [options, message] : std::map<std::string, std::string>{
           {"-G COUNTER_BITS=33", "-G COUNTER_BITS=33: COUNTER_BITS must be 2 to 32"},
           {"-G MAX_WIDTH=1000", "a power of two from 2 to 65536"},
           {"-G LANES=4294967297", "LANES must be a power of two from 1 to 8"},
           {"-G LANES", "LANES must be"},
           {"-G BINS=4", "with one of LANES, MAX_WIDTH"},
           {"--config hd -G LANES=2", "glimu_pipeline has no parameter LANES"},
           {"--config small -G MAX_FILTER=5", "it is one of full and hd"},
           {"--config hd -G FRAC_BITS=13", "FACTOR_FRAC_BITS must be below FRAC_BITS"}}) {
    for (const char* command : {"run empty.gl ", "verify ", "regress ", "image none.png "}) {
      const auto run = scratch.run(fmt::format("glimu {}{}", command, options));
      EXPECT_EQ(run.status, 2) << command << options;
      EXPECT_THAT(run.err, HasSubstr(message)) << command;
    }
  }
  EXPECT_THAT(problems_untimed("config small COUNTER_BITS=1"),
              HasSubstr("1:27: error: COUNTER_BITS must be 2 to 32"));
  EXPECT_THAT(problems_untimed("config small LAMES=1"), HasSubstr("did you mean 'LANES'"));
}

TEST(Styles, NoParameterIsDroppedAndNoEmptyRunPasses) {
  const Scratch scratch;
  write_rtl(scratch);
  const auto unit = scratch.run("glimu verify rtl -G MAX_FILTER=5 -G counter_bits=9");
  EXPECT_EQ(unit.status, 2);
  EXPECT_THAT(unit.err, HasSubstr("--config full or hd checks a pipeline"));
  EXPECT_THAT(unit.err, HasSubstr("is COUNTER_BITS meant?"));
  EXPECT_EQ(scratch.run("glimu verify rtl --config auto -G MAX_FILTER=5").status, 2);
  scratch.write("top.gl", "config small");
  EXPECT_EQ(
      scratch.run("glimu regress top.gl --backend model --random-parameters 2 -G MAX_FILTER=5")
          .status,
      1);
}

TEST(Styles, AnAsynchronousResetPassesUnlessSyncIsAskedFor) {
  const Scratch scratch;
  write_rtl(scratch);
  const std::string verify = "glimu verify rtl --level quick --config tiny --json";
  const auto run = scratch.run(word(source("scripts/make-async.sh")) + " rtl && " + verify);
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_EQ(nlohmann::json::parse(run.out).at("reset"), "async");
  scratch.write("reset.gl", "glimuIdle(2) glimuReset()");
  const std::string again = "glimu run reset.gl --config tiny --rtl glimu-out/rtl-*";
  EXPECT_EQ(scratch.run(again + " --ignore-timing").status, 0);
  const auto insisted = scratch.run(again + " --reset sync");
  EXPECT_EQ(insisted.status, 1);
  EXPECT_THAT(insisted.err, HasSubstr("s_axis_tready follows aresetn"));
}

std::string behind_fifo() {
  return "glimu verify rtl " + word(source("tests/rtl/designs/input-fifo")) +
         " --top fifo_top --level quick --config tiny --ignore-timing ";
}

TEST(Styles, AFifoOnTheInputPassesWithEnoughOvertaking) {
  const Scratch scratch;
  write_rtl(scratch);
  const auto untold = scratch.run(behind_fifo() + "--fail-fast");
  EXPECT_EQ(untold.status, 1);
  EXPECT_THAT(untold.out, HasSubstr("passes with --ignore-timing --overtake"));
  EXPECT_EQ(scratch.run(behind_fifo() + "--fail-fast --overtake 1").status, 1);
  const auto told = scratch.run(behind_fifo() + "--overtake 2 --watchdog 2000");
  EXPECT_EQ(told.status, 0) << told.out << told.err;
  EXPECT_THAT(told.out, HasSubstr("allowed to overtake up to 2 beats"));
}

}  // namespace
}  // namespace glimu::test
