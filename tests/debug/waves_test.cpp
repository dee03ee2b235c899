#include "waveform.hpp"

namespace glimu::test {
namespace {

// Three reads of 9 cycles come first, so the pixels enter at cycles 27 and 28.
constexpr std::string_view kScript =
    "glimuStalls({0, 2})\nglDrawPixels(2, 1, GL_RED, GL_FLOAT, {0.5, 7})\n";

class EachFormat : public ::testing::TestWithParam<std::string> {};

TEST_P(EachFormat, HoldsTheRtlTheModelAndTheCall) {
  const Scratch scratch;
  scratch.write("x.gl", kScript);
  ASSERT_EQ(scratch.run("glimu run x.gl --wave w." + GetParam()).status, 0);
  const Waveform wave(scratch / ("w." + GetParam()));

  EXPECT_EQ(wave.number("rtl.s_axil_rdata[31:0]", 8), 0x474C494D);
  EXPECT_EQ(wave.number("model.s_axil_rdata[31:0]", 8), 0x474C494D);
  EXPECT_EQ(wave.at("bus.read_register", 9), "VERSION");
  EXPECT_EQ(wave.number("rtl.s_axis_tdata[127:0]", 27), kFixedOne / 2);
  EXPECT_EQ(wave.number("model.m_axis_tdata[127:0]", 31), kFixedOne);
  EXPECT_THAT(wave.at("gl.call", 27), StartsWith("glDrawPixels(2,"));
  EXPECT_EQ(wave.at("gl.line", 27), "x.gl:2");
  for (Cycle cycle = 0; cycle < 40; ++cycle) {
    EXPECT_EQ(wave.at("rtl.m_axis_tvalid", cycle), cycle >= 28 && cycle <= 31 ? "1" : "0");
    for (const std::string pin : {"m_axis_tvalid", "s_axil_arready", "s_axil_rvalid"}) {
      EXPECT_EQ(wave.at("model." + pin, cycle), wave.at("rtl." + pin, cycle))
          << pin << " in cycle " << cycle;
    }
    EXPECT_EQ(wave.at("check.mismatch", cycle), "0");
  }
}

INSTANTIATE_TEST_SUITE_P(Waves, EachFormat, ::testing::Values("fst", "vcd"),
                         [](const auto& info) { return info.param; });

TEST(Waves, EverySignalOfTheLayoutExists) {
  // Besides the ports and the model's outputs: the clock, 6 annotations, and 16 signals of a lane.
  constexpr std::size_t kOtherRows = 23;
  for (const std::string config : {"default", "wide", "small"}) {
    const Scratch scratch;
    scratch.write("x.gl", kScript);
    ASSERT_EQ(scratch.run("glimu run x.gl --wave w.fst --config " + config).status, 0);
    const Waveform wave(scratch / "w.fst");
    std::istringstream layout(scratch.read("w.gtkw"));
    std::size_t signals = 0;
    bool is_fixed_row = true;
    for (std::string line; std::getline(layout, line);) {
      if (line.starts_with("+{")) line.erase(0, line.find("} ") + 2);
      is_fixed_row &= line != "-top level";
      if (std::isalpha(line[0]) == 0) continue;
      EXPECT_TRUE(wave.has(line)) << line;
      signals += is_fixed_row ? 1 : 0;
    }
    // A row that the waveform lacks is dropped, so a renamed signal would show only here.
    EXPECT_EQ(signals, kInputPorts.size() + 2 * kOutputPorts.size() + kOtherRows) << config;
  }
}

TEST(Waves, ARangeLimitsTheDump) {
  const Scratch scratch;
  scratch.write("x.gl", kScript);
  ASSERT_EQ(scratch.run("glimu run x.gl --wave w.fst --wave-cycles 28:30").status, 0);
  const Waveform wave(scratch / "w.fst");
  EXPECT_EQ(wave.start, 280);
  EXPECT_EQ(wave.end, 310);
  EXPECT_EQ(wave.number("model.m_axis_tdata[127:0]", 28), kFixedOne / 2);
}

}  // namespace
}  // namespace glimu::test
