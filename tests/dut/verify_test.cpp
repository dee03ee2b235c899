// glimu verify, on right designs and on wrong ones.
#include <nlohmann/json.hpp>

#include "rtl_copy.hpp"

namespace glimu::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ContainsRegex;
using Json = nlohmann::json;

std::string design(const std::string& name) {
  return word(source("tests/rtl/designs/common")) + " " + word(source("tests/rtl/designs") / name);
}

std::string injected(const std::string& bug) {
  return word(source("scripts/apply-patch.sh")) + " " +
         word(source("tests/rtl/faults") / (bug + ".patch")) + " rtl && ";
}

std::vector<std::string> not_checked(const Json& report) { return report.at("not_checked"); }

TEST(Verify, OwnRtlPassesAndEveryReportSaysWhatWasLeftOut) {
  const Scratch scratch;
  const auto run = scratch.run("glimu verify --level quick --config small --junit ci.xml");
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  const Json report = Json::parse(scratch.read("glimu-out/results.json"));
  EXPECT_EQ(report.at("passed"), true);
  EXPECT_EQ(report.at("level"), "quick");
  EXPECT_EQ(report.at("timing"),
            Json({{"output", 1}, {"buffer", 2}, {"drain", 8}, {"response", 6}}));
  EXPECT_EQ(report.at("failures"), Json::array());
  EXPECT_THAT(not_checked(report), Contains(HasSubstr("No configuration but small")));
  for (const std::string& text :
       {run.out, scratch.read("ci.xml"), scratch.read("glimu-out/report.html")})
    EXPECT_THAT(text, HasSubstr("Level quick runs only a few cases"));
}

TEST(Verify, OtherConstantsPassOnceTheyAreKnown) {
  const Scratch scratch;
  const std::string verify = "glimu verify --level quick " + design("other-constants");
  const auto measured = scratch.run(verify + " --timing auto");
  EXPECT_EQ(measured.status, 0) << measured.out << measured.err;
  // The design's four localparams.
  EXPECT_THAT(measured.out, HasSubstr("output=3,buffer=5,drain=11,response=2"));

  const std::string run = "glimu run --rtl glimu-out/rtl-* " + word(source("examples/buses.gl"));
  EXPECT_EQ(scratch.run(run + " --timing output=3,buffer=5,drain=11,response=2").status, 0);
  const auto untold = scratch.run(run + " --timing output=3,buffer=5,drain=11");
  EXPECT_EQ(untold.status, 1);
  EXPECT_THAT(untold.err, HasSubstr("use --timing auto"));
}

TEST(Verify, OtherRulesPassOnlyWithoutTiming) {
  const Scratch scratch;
  const std::string verify = "glimu verify --level quick " + design("other-rules");
  const auto ignored = scratch.run(verify + " --ignore-timing --json");
  ASSERT_EQ(ignored.status, 0) << ignored.out << ignored.err;
  const Json report = Json::parse(ignored.out);
  EXPECT_EQ(report.at("timing"), "ignored");
  EXPECT_THAT(not_checked(report), Contains(HasSubstr("Timing was ignored")));

  const auto measured = scratch.run(verify + " --timing auto --fail-fast");
  EXPECT_EQ(measured.status, 1);
  EXPECT_THAT(measured.out, ContainsRegex("[Rr]ule [1-8] .* use --ignore-timing"));
}

TEST(Verify, EachOfTheRtlsOwnChecksIsAFailureWithItsTextAndPlace) {
  const Scratch scratch;
  write_rtl(scratch, R"(
    always @(posedge aclk) if (s_axil_rvalid && s_axil_rresp != 0) $error("refused <%0d>", 7);
    always @(posedge aclk) assert (!(m_axis_tvalid && m_axis_tkeep == 0)) else $fatal(1, "null beat");
    reg [15:0] marked_q;
    always @(posedge aclk)
      marked_q <= aresetn && s_axis_tvalid && s_axis_tdata == {4{32'h12345678}} ? marked_q + 1 : 0;
    assert property (@(posedge aclk) marked_q != 300) else $error("in a long run");)");
  const auto run = scratch.run("glimu verify rtl --level quick --config small --json");
  EXPECT_EQ(run.status, 1) << run.err;
  std::vector<std::string> messages;
  const Json report = Json::parse(run.out);
  for (const Json& failure : report.at("failures")) messages.push_back(failure.at("message"));
  EXPECT_THAT(messages,
              ::testing::UnorderedElementsAre(ContainsRegex("glimu_top.v:[0-9]+: .*refused <7>"),
                                              ContainsRegex("glimu_top.v:[0-9]+: .*null beat")));
  scratch.write("run.gl", "glimuStream(600, {4{0x12345678}})");
  const auto streamed = scratch.run("glimu run --config small --rtl glimu-out/rtl-* run.gl");
  EXPECT_EQ(streamed.status, 1);
  EXPECT_THAT(streamed.err, HasSubstr("in a long run"));
}

TEST(Verify, ChecksCountInInitialBlocksButNotOnTheRandomInitialState) {
  const Scratch scratch;
  write_rtl(scratch, R"(
    reg [7:0] zero_q;
    reg [1:0] decoded;
    always @(posedge aclk) if (!aresetn) zero_q <= 0;
    always @(posedge aclk) if (zero_q != 0) $error("noise");
    always_comb unique case (zero_q) 0: decoded = 1; 1: decoded = 2; endcase
    reg [31:0] hot_q;
    always @(posedge aclk) if (!aresetn) hot_q <= 1;
    always_comb assert ($onehot(hot_q));
    initial assert (LANES == 1) else $error("bad parameter");)");
  const auto noisy = scratch.run("glimu verify rtl --level quick --config small");
  EXPECT_EQ(noisy.status, 0) << noisy.out << noisy.err;
  const auto refused = scratch.run("glimu run --config tiny --rtl glimu-out/rtl-* " +
                                   word(source("examples/sink.gl")));
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("bad parameter"));
}

TEST(Verify, TheRtlHasTimeAndPlusargsAndEveryReportHasItsSourcesAndWarnings) {
  const Scratch scratch;
  write_rtl(scratch, R"(`include "extra.vh"
    integer lines = 0;
    initial if ($value$plusargs("LINES=%d", lines)) repeat (lines) $display("a line at %0t", $time);
    always @(posedge aclk) if ($time == 25000) $warning("the third edge");
    always @(posedge aclk) if (aresetn && s_axil_arready) while ($test$plusargs("spin")) lines = lines + 1;)");
  scratch.write("rtl/extra.vh", "");
  const std::string verify = "glimu verify rtl --level quick --config small --shard 0/1000 ";
  ASSERT_EQ(scratch.run(verify + "--plusarg +LINES=100000").status, 0);
  const std::string log = scratch.read("glimu-out/shard-0.log");
  EXPECT_THAT(log, AllOf(HasSubstr("a line at 0"), HasSubstr("bytes left out"),
                         HasSubstr("the third edge")));
  EXPECT_LT(log.size(), 70'000);

  const std::string text = scratch.run("glimu merge glimu-out").out;
  const std::string page = scratch.read("glimu-out/report.html");
  const Json report = Json::parse(scratch.read("glimu-out/results.json"));
  for (const std::string& each :
       {text, page, report.at("warnings").dump(), scratch.read("glimu-out/junit.xml")})
    EXPECT_THAT(each, HasSubstr("is not on the search path"));
  EXPECT_THAT(page, AllOf(HasSubstr("href=\"./shard-0.log\""), HasSubstr("rtl/glimu_ram.v")));
  std::string sums;
  for (const Json& file : report.at("sources"))
    sums += file.value("sha256", "") + "  " + file.value("path", "") + '\n';
  EXPECT_EQ(sums, scratch.run("LC_ALL=C; sha256sum $PWD/rtl/*").out);

  const auto spinning = scratch.run(verify + "--plusarg +spin --timing auto --timeout 1");
  EXPECT_EQ(spinning.status, 1);
  EXPECT_THAT(spinning.err, HasSubstr("in the timing probes"));
}

TEST(Verify, ShardsPassOnlyTogetherAndOnTheSameSources) {
  const Scratch scratch;
  const auto shard = [&](const std::string& part) {
    return scratch.run("glimu verify rtl --level quick --config small --json --shard " + part);
  };
  write_rtl(scratch);
  EXPECT_THAT(not_checked(Json::parse(shard("0/2").out)), Contains(HasSubstr("Level quick")));
  EXPECT_EQ(scratch.run("glimu merge glimu-out").status, 1);
  EXPECT_EQ(shard("1/2").status, 0);
  EXPECT_EQ(scratch.run("glimu merge glimu-out").status, 0);

  write_rtl(scratch, "not Verilog");
  EXPECT_EQ(shard("1/2").status, 2);
  EXPECT_FALSE(exists(scratch / "glimu-out/junit.xml"));
  EXPECT_EQ(scratch.run("glimu merge glimu-out").status, 1);

  write_rtl(scratch, "// another version");
  EXPECT_EQ(shard("1/2").status, 0);
  const auto mixed = scratch.run("glimu merge glimu-out");
  EXPECT_EQ(mixed.status, 2);
  EXPECT_THAT(mixed.err, HasSubstr("the RTL has changed"));
}

struct BugAndOptions {
  const char* name;
  const char* options;
};

class HardBug : public ::testing::TestWithParam<BugAndOptions> {};

TEST_P(HardBug, IsFoundAndShrunk) {
  const Scratch scratch;
  const std::string options = GetParam().options;
  const auto run =
      scratch.run(injected(GetParam().name) + "glimu verify rtl --fail-fast --json " + options);
  ASSERT_EQ(run.status, 1) << run.err;
  const Json report = Json::parse(run.out);
  EXPECT_EQ(report.at("passed"), false);
  const Json& failure = report.at("failures").at(0);
  const std::string reproducer = failure.at("reproducer");
  EXPECT_LT(std::ranges::count(scratch.read(reproducer), '\n'), 15);
  EXPECT_EQ(scratch.run(failure.at("reproduce")).status, 1);
  EXPECT_EQ(scratch.run("glimu run " + word(reproducer) + " " + options).status, 0);
}

// The sign-off runs all of tests/rtl/faults.
INSTANTIATE_TEST_SUITE_P(
    Verify, HardBug,
    ::testing::Values(BugAndOptions{"carry-lost-at-bit-20", ""},
                      BugAndOptions{"handshake-outranks-reset", ""},
                      BugAndOptions{"data-bypasses-buffer", ""},
                      BugAndOptions{"beat-awaits-more-traffic", "--ignore-timing"},
                      BugAndOptions{"beat-lost-beside-access", "--ignore-timing"}));

}  // namespace
}  // namespace glimu::test
