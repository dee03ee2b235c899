// Records the pins of random cases, and replays them in Icarus.
#include <fmt/core.h>

#include "cosim/simulate.hpp"
#include "regress/random_case.hpp"
#include "script/interpreter.hpp"
#include "testing.hpp"
#include "waves/wave_file.hpp"

namespace glimu::test {
namespace {

constexpr Cycle kCyclesOfEachSeed = 2500;

// The pins are in the order of rtl/synth/glimu_ports.v, from the highest bit down.
class PinRecorder : public Probe {
 public:
  void on_settled(Cycle cycle, Rtl& rtl) override {
    if (cycle == kCyclesOfEachSeed) throw StopRun();
    const Pins& p = rtl.pins();
    // The power-on reset is not observed, so it is written here: no valid, and nothing else known.
    if (cycle == 0) {
      for (const char* resetn : {"0", "1"}) {
        text += fmt::format("{}0x{}x0x00{} {}\n", std::string(144 * p.lanes + 1, 'x'),
                            std::string(84, 'x'), resetn, std::string(144 * p.lanes + 44, 'x'));
      }
    }
    beat(p.s_axis_tdata, p.s_axis_tkeep, p.s_axis_tlast, p.s_axis_tvalid, p.lanes);
    flags({p.m_axis_tready});
    field(p.s_axil_wstrb, 4, p.s_axil_wvalid);
    field(p.s_axil_wdata, 32, p.s_axil_wvalid);
    field(p.s_axil_araddr, 24, p.s_axil_arvalid);
    field(p.s_axil_awaddr, 24, p.s_axil_awvalid);
    flags({p.s_axil_rready, p.s_axil_arvalid, p.s_axil_bready, p.s_axil_wvalid, p.s_axil_awvalid,
           p.aresetn});
    text += ' ';
    beat(p.m_axis_tdata, p.m_axis_tkeep, p.m_axis_tlast, p.m_axis_tvalid, p.lanes);
    flags({p.s_axis_tready});
    field(p.s_axil_rdata, 32, p.s_axil_rvalid);
    field(p.s_axil_rresp, 2, p.s_axil_rvalid);
    field(p.s_axil_bresp, 2, p.s_axil_bvalid);
    flags({p.s_axil_rvalid, p.s_axil_arready, p.s_axil_bvalid, p.s_axil_wready, p.s_axil_awready});
    text += '\n';
  }

  std::string text;

 private:
  void field(std::uint32_t value, unsigned width, bool valid) {
    text += valid ? waves::bits(value, width) : std::string(width, 'x');
  }

  void flags(std::initializer_list<Pins::Bit> bits) {
    for (const Pins::Bit bit : bits) field(bit, 1, true);
  }

  void beat(const void* data, const void* keep, Pins::Bit last, Pins::Bit valid, unsigned lanes) {
    const unsigned filled = valid != 0 ? filled_lanes(keep, lanes) : 0;
    for (unsigned i = 4 * lanes; i-- > 0;)
      field(static_cast<const std::uint32_t*>(data)[i], 32, i / 4 < filled);
    for (unsigned lane = lanes; lane-- > 0;) field(lane < filled ? 0xFFFF : 0, 16, valid);
    field(last, 1, valid);
    flags({valid});
  }
};

Scratch::Run replay(const std::string& name, const Path& rtl, std::uint32_t seeds) {
  const Scratch scratch;
  PinRecorder recorder;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    const script::Script script = script::parse("seed.gl", regress::random_script(seed, name));
    EXPECT_FALSE(
        simulate({.config = name}, [&](Unit& unit) { script::run(script, {}, unit); }, {&recorder})
            .divergence);
  }
  scratch.write("pins.txt", recorder.text);
  const Config config = config_named(name);
  return scratch.run(fmt::format(
      "iverilog -g2012 -Preplay.LANES={} -Preplay.MAX_WIDTH={} -Preplay.COUNTER_BITS={} "
      "-Preplay.FRAC_BITS={} {}/*.v {} {} && vvp -n a.out +pins=pins.txt",
      config.lanes, config.max_width, config.counter_bits, config.frac_bits, word(rtl),
      word(source("rtl/synth/glimu_ports.v")), word(source("tests/icarus/replay.v"))));
}

class Icarus : public ::testing::TestWithParam<std::string> {};

TEST_P(Icarus, GivesTheSameOutputsWithoutAnyX) {
  const auto run = replay(GetParam(), source("rtl"), 12);
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_GT(std::stoi(run.out), 8 * kCyclesOfEachSeed);
}

INSTANTIATE_TEST_SUITE_P(Replay, Icarus, ::testing::Values("default", "wide", "small"),
                         [](const auto& info) { return info.param; });

TEST(Replay, FailsOnAnXFromABinThatWasNeverCleared) {
  const auto run = replay("small", faulty("clear-misses-last-bin").rtl_folder, 12);
  EXPECT_NE(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("differs"));
}

}  // namespace
}  // namespace glimu::test
