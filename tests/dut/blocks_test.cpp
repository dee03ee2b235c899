// glimu verify --block: right cores pass with the settings that they were written for, and no
// measured setting excuses a bug.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "image/image.hpp"
#include "support/workshop.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using Report = nlohmann::json;

std::string block_file(const std::string& name) { return word(source("tests/dut/blocks") / name); }

std::string example_options(const std::string& name) {
  return " --options " + word(source("examples/blocks") / (name + ".toml"));
}

Report verify_block(const Scratch& scratch, const std::string& options, int status) {
  const auto run = scratch.run("glimu verify --level quick --fail-fast --json " + options);
  EXPECT_EQ(run.status, status) << options << '\n' << run.out << run.err;
  return run.status == 2 ? Report() : Report::parse(run.out);
}

void expect_settings(const Report& report, const Report& settings) {
  for (const auto& [key, value] : settings.items())
    EXPECT_EQ(report.at("block").at(key), value) << key;
}

struct SampleCore {
  std::string name;
  Report measured;
  std::array<std::string, 3> problems;

  friend void PrintTo(const SampleCore& core, std::ostream* out) { *out << core.name; }
};

class SampleCores : public ::testing::TestWithParam<SampleCore> {};

TEST_P(SampleCores, PassAsTheyAreAndFailWithEachBug) {
  const Scratch scratch;
  const std::string options =
      block_file(GetParam().name + ".v") + " --options " + block_file(GetParam().name + ".toml");
  expect_settings(verify_block(scratch, options, 0), GetParam().measured);
  const std::string right_build = scratch.run("printf %s glimu-out/rtl-*").out;
  for (int bug = 1; bug <= 3; ++bug) {
    const Report report =
        verify_block(scratch, fmt::format("{} -D FAULT={} --out bug", options, bug), 1);
    expect_settings(report, GetParam().measured);
    const Report& failure = report.at("failures").at(0);
    EXPECT_THAT(failure.at("message").get<std::string>(), HasSubstr(GetParam().problems[bug - 1]));
    EXPECT_TRUE(exists(scratch / "bug" / failure.at("files").at("waves")));
    EXPECT_LE(std::ranges::count(scratch.read(failure.at("reproducer")), '('), 5);
    const std::string again = failure.at("reproduce");
    EXPECT_EQ(scratch.run(again).status, 1);
    const std::size_t build = again.find("bug/rtl-");
    EXPECT_EQ(
        scratch.run(std::string(again).replace(build, again.find(' ', build) - build, right_build))
            .status,
        0);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Blocks, SampleCores,
    ::testing::Values(
        SampleCore{"frame_histogram",
                   {{"latency", 1}, {"index", "top"}},
                   {"expected   2\n  actual     1", "bin 255 is wrong", "expected   4096"}},
        SampleCore{"colour_matrix",
                   {{"fraction", 7}, {"signed", "yes"}, {"round", "floor"}},
                   {"exact ", "in component 2", "exact "}},
        SampleCore{"axis_sharpen",
                   {{"round", "nearest"}, {"border", "replicate"}},
                   {"it passes with --set border=ignore", "at x 19, y 8", "at x 19, y "}}),
    [](const auto& info) { return info.param.name; });

std::string any_filter(const std::string& plusargs) {
  std::string options =
      block_file("any_filter.sv") + " --block filter --set size=6x5 --set taps=3x2 --watchdog 1000";
  for (const std::string& plusarg : words_of(plusargs)) options += " --plusarg +" + plusarg;
  return options;
}

TEST(Blocks, EachKindOfArithmeticIsMeasured) {
  const Scratch scratch;
  for (const auto& [border, round, sign, fraction] :
       std::vector<std::tuple<std::string, std::string, std::string, int>>{
           {"reduce", "even", "yes", 6},
           {"replicate", "nearest", "yes", 4},
           {"zero", "nearest", "no", 9},
           {"mirror", "floor", "magnitude", 0}}) {
    const std::string plusargs =
        fmt::format("border={} round={} signed={} fraction={}", border, round, sign, fraction);
    expect_settings(verify_block(scratch, any_filter(plusargs), 0), {{"kind", "filter"},
                                                                     {"border", border},
                                                                     {"round", round},
                                                                     {"signed", sign},
                                                                     {"fraction", fraction}});
  }
  verify_block(scratch, any_filter("anchor_y=0") + " --set anchor=1,0", 0);
  verify_block(scratch, any_filter("round=even") + " --set round=nearest", 1);
}

TEST(Blocks, NoMeasuredSettingExcusesABugInAFilter) {
  const Scratch scratch;
  for (const std::string bug :
       {"coefficient", "corner", "sum", "tie", "clamp", "dead", "stall", "lost", "follows"})
    verify_block(scratch, any_filter("border=replicate round=nearest bug=" + bug), 1);
}

TEST(Blocks, ACoreThatFailsOnlyWithGapsIsToldSo) {
  const Scratch scratch;
  const std::string message =
      verify_block(scratch, any_filter("bug=gap"), 1).at("failures").at(0).at("message");
  EXPECT_THAT(message, HasSubstr("it passes with --set gaps=no\n"));
  EXPECT_THAT(message, HasSubstr("No line had a gap."));
}

// For each way to end a frame.
const std::map<std::string, std::string> kHistogramStyles{
    {"never", "--tie vsync=0"},
    {"first", "--tie vsync=0 --set results=frame"},
    {"sync", "--port in_sync=vsync --set results=frame"},
    {"size", "--tie vsync=0 --tie in_first=0 --set results=frame --set size=8x5"}};

std::string any_histogram(const std::string& ends, const std::string& plusarg) {
  return fmt::format(
      "{} --block histogram --port in_data=even,odd --watchdog 1000 {} --plusarg +ends={} "
      "--plusarg +{}",
      block_file("any_histogram.sv"), kHistogramStyles.at(ends), ends, plusarg);
}

TEST(Blocks, EachEndOfAFramePassesAndStillChecksTheFirstFrame) {
  const Scratch scratch;
  for (const auto& [ends, index] : std::map<std::string, std::string>{
           {"never", "man"}, {"first", "spec"}, {"sync", "top"}, {"size", "top"}}) {
    expect_settings(verify_block(scratch, any_histogram(ends, "index=" + index), 0),
                    {{"index", index}, {"lanes", 2}});
    verify_block(scratch, any_histogram(ends, "bug=first"), 1);
  }
}

TEST(Blocks, NoMeasuredSettingExcusesABugInAHistogram) {
  const Scratch scratch;
  for (const std::string bug : {"edge", "lanes", "clear", "reads", "wrap", "reset"})
    verify_block(scratch, any_histogram("never", "bug=" + bug), 1);
  const Report wraps =
      verify_block(scratch, any_histogram("never", "bug=wrap") + " --set overflow=wrap", 0);
  EXPECT_THAT(wraps.at("not_checked").dump(), HasSubstr("allowed to wrap"));
}

// Each example, a line of it, and that line with a bug.
class BlockExamples : public ::testing::TestWithParam<std::array<const char*, 3>> {};

TEST_P(BlockExamples, PassAndFailWithABug) {
  const auto [file, right, wrong] = GetParam();
  const Scratch scratch;
  const std::string options = example_options(Path(file).stem());
  EXPECT_EQ(verify_block(scratch, options, 0).at("coverage").at("functional").at("missed"),
            Report::array());
  std::string text = read_start(source("examples/blocks") / file, SIZE_MAX);
  scratch.write(file, text.replace(text.find(right), std::strlen(right), wrong));
  verify_block(scratch, file + options, 1);
}

INSTANTIATE_TEST_SUITE_P(
    Blocks, BlockExamples,
    ::testing::Values(
        std::array{"histogram.v", "pixel == pixel_q", "pixel[6:0] == pixel_q[6:0]"},
        std::array{"minmax.vhd", "pixel > high", "pixel(9 downto 1) > high(9 downto 1)"},
        std::array{"curves.v", "if (wr_en)", "if (wr_en && (c != 8 || wr_addr != 200))"},
        std::array{"mixer.v", "sum_q > 23'sd65535", "sum_q > 23'sd65536"},
        std::array{"blur.v", "!rst && whole_q", "whole_q"}),
    [](const auto& info) { return Path(info.param[0]).stem().string(); });

TEST(Blocks, ACoreWhoseResultsCantBeReadDoesNotPass) {
  const Scratch scratch;
  scratch.write("stuck.v",
                "module stuck(input clk, input [7:0] in_data, output [7:0] minimum, maximum);"
                "assign {minimum, maximum} = 77; endmodule");
  const std::string options = "stuck.v --block minmax --set results=frame --set size=";
  verify_block(scratch, options + "4x4", 2);
  verify_block(scratch, options + "12x12", 1);
}

TEST(Blocks, ALargeTableIsMeasuredAfterItsWritesAndALateExtremeIsChecked) {
  const Scratch scratch;
  scratch.write("lut.v", R"(
    module lut(input clk, write_enable, input [15:0] in_data, write_index, write_data, output reg [15:0] out_data);
      reg [15:0] ram[0:65535];
      always @(posedge clk) begin
        if (write_enable) ram[write_index] <= write_data;
        out_data <= ram[in_data];
      end
    endmodule)");
  expect_settings(verify_block(scratch, "lut.v --block table", 0), {{"latency", 1}});
  scratch.write("tired.v", R"(
    module tired(input clk, rst, in_valid, input [7:0] in_data, output reg [7:0] minimum, maximum);
      reg [16:0] pixels;
      always @(posedge clk)
        if (rst) {pixels, minimum, maximum} <= 16'hff00;
        else if (in_valid) begin
          pixels <= pixels + !(pixels[16] && $test$plusargs("bug"));
          if (in_data < minimum && !(pixels[16] && $test$plusargs("bug"))) minimum <= in_data;
          if (in_data > maximum) maximum <= in_data;
        end
    endmodule)");
  verify_block(scratch, "tired.v --block minmax", 0);
  verify_block(scratch, "tired.v --block minmax --plusarg +bug", 1);
}

TEST(Blocks, TheFirstTryProposesRolesAndThenTheBlanking) {
  const Scratch scratch;
  const auto first =
      scratch.run("glimu verify --block histogram " + block_file("frame_histogram.v"));
  EXPECT_EQ(first.status, 2);
  EXPECT_THAT(first.err, HasSubstr("glimu verify --options core.toml"));
  scratch.write("core.toml", first.out);
  const Report report = verify_block(scratch, "--options core.toml", 1);
  EXPECT_EQ(report.at("ports").at("in_sync"), "vsync");
  const std::string message = report.at("failures").at(0).at("message");
  const std::size_t advice = message.find("--set blanking=", message.find("it passes with"));
  ASSERT_NE(advice, std::string::npos) << message;
  EXPECT_THAT(message, HasSubstr("were never fewer than"));
  verify_block(scratch,
               "--options core.toml " + message.substr(advice, message.find('\n', advice) - advice),
               0);
}

TEST(Blocks, APictureGoesThroughTheCore) {
  const Scratch scratch;
  // Larger than the filter's frames, with one bright pixel where two tiles meet.
  std::string samples(100 * 20, '\0');
  samples[14 * 100 + 61] = '\xA0';
  scratch.write("dot.pgm", "P5 100 20 255\n" + samples);
  const auto blurred =
      scratch.run("glimu image dot.pgm --filter blur --output out.png" + example_options("blur"));
  ASSERT_EQ(blurred.status, 0) << blurred.err;
  Image image = read_image(scratch / "out.png");
  EXPECT_THAT(std::span(image.row_from_top(13) + 59, 5), ElementsAre(0, 10, 20, 10, 0));
  EXPECT_THAT(std::span(image.row_from_top(14) + 59, 5), ElementsAre(0, 20, 40, 20, 0));

  const auto counted =
      scratch.run("glimu image dot.pgm --json --plot chart.svg" + example_options("histogram"));
  ASSERT_EQ(counted.status, 0) << counted.err;
  const Report counts = Report::parse(counted.out).at("histogram").at("luminance");
  EXPECT_EQ(counts[0], 1999);
  EXPECT_EQ(counts[0xA0], 1);
  EXPECT_TRUE(exists(scratch / "chart.svg"));
  EXPECT_EQ(scratch.run("glimu image dot.pgm -D BUG" + example_options("histogram")).status, 1);
}

TEST(Blocks, ABadSettingOrCallIsRefusedWithItsCause) {
  const Scratch scratch;
  for (const auto& [setting, message] : std::map<std::string, std::string>{
           {"blankng=1,2",
            "--set blankng=1,2: a histogram has no such setting; is blanking meant?"},
           {"size=0x4", "from 1 to 8192"},
           {"gaps=maybe", "expected no or yes"},
           {"round=floor", "a histogram has no such setting"},
           {"results=frame", "results=frame needs in_sync, in_first or --set size"},
           {"lanes=3", "in_data must be a list of 3"}}) {
    const auto run = scratch.run("glimu verify --set " + setting + example_options("histogram"));
    EXPECT_EQ(run.status, 2) << setting;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
  scratch.write("wide.gl", "glimuFrame(2, 2, 3, {1, 2, 3})");
  EXPECT_THAT(scratch.run("glimu run wide.gl" + example_options("histogram")).err,
              HasSubstr("wide.gl:1:1: error: this histogram has no pixels of 3 components"));
  EXPECT_THAT(scratch.run("glimu run wide.gl").err, HasSubstr("needs --block"));
  EXPECT_THAT(scratch.run("glimu verify " + block_file("any_filter.sv") + " --top any_filter").err,
              HasSubstr("--block KIND"));
}

}  // namespace
}  // namespace glimu::test
