// Records the pins of random cases, and replays them in Icarus.
#include <fmt/core.h>

#include "cases/catalogue.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

constexpr Cycle kCyclesOfEachSeed = 2500;

// One side's pins as rtl/synth/glimu_ports.v has them, from the highest bit down. A payload is x
// unless its channel is among `valid`, and so is the data of a lane without a pixel.
template <typename Pins>
std::string bits_of(std::span<const Port> ports, const Pins& pins, unsigned lanes, Channels valid,
                    const LaneKeeps& keeps) {
  constexpr unsigned kPixelBits = 8 * sizeof(Pixel);
  std::string bits;
  for (const Port& port : ports) {
    const bool counts = port.role != Port::kPayload || (valid & only(port.channel)) != 0;
    const auto bytes = port.in(pins, lanes);
    for (unsigned bit = 0; bit < port.width(lanes); ++bit) {
      const bool empty = port.lane_bits == kPixelBits && keeps[bit / kPixelBits] != kWholeLane;
      bits += counts && !empty ? "01"[bytes[bit / 8] >> bit % 8 & 1] : 'x';
    }
  }
  return {bits.rbegin(), bits.rend()};
}

// In that vector, a channel's ports are adjacent.
std::vector<Port> in_vector_order(std::span<const Port> ports) {
  std::vector<Port> sorted(ports.begin(), ports.end());
  std::stable_sort(sorted.begin() + (ports[0].channel == Port::kReset ? 1 : 0), sorted.end(),
                   [](const Port& one, const Port& other) { return one.channel < other.channel; });
  return sorted;
}

class PinRecorder : public Probe {
 public:
  explicit PinRecorder(const BusKind& kind)
      : inputs_(in_vector_order(kind.inputs())),
        outputs_(in_vector_order(kind.outputs())),
        cycles_(kind.has_stages() ? 4 * kCyclesOfEachSeed : kCyclesOfEachSeed) {}

  void on_settled(const Monitor& pins, Rtl& /*rtl*/) override {
    if (pins.cycle == cycles_) throw StopRun();
    const auto inputs = [&](const Inputs& in, Channels valid) {
      return bits_of(inputs_, in, pins.lanes, valid, in.s_axis_tkeep);
    };
    const std::string outputs =
        bits_of(outputs_, pins.out(), pins.lanes, pins.valid, pins.out().m_axis_tkeep);
    // The power-on reset is not observed, so it is written here: no valid, and no output known.
    if (pins.cycle == 0) {
      for (const std::uint32_t resetn : {0, 1})
        text += inputs({.aresetn = resetn}, 0) + ' ' + std::string(outputs.size(), 'x') + '\n';
    }
    text += inputs(pins.in(), pins.valid) + ' ' + outputs + '\n';
  }

  std::string text;

 private:
  std::vector<Port> inputs_, outputs_;
  Cycle cycles_;
};

Scratch::Run replay(const std::string& name, const Path& rtl, std::uint32_t seeds) {
  const Scratch scratch;
  const Config config = describe(name).config;
  PinRecorder recorder(describe(name).bus_kind());
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    const Description subject = describe(name);
    const script::Script script = script::parse(
        "seed.gl",
        config.stages
            ? cases::named_script(fmt::format("{}-{}", seed % 2 == 0 ? "stages" : "filters", seed),
                                  subject)
            : cases::random_script(seed, subject));
    EXPECT_FALSE(simulate({.unit = describe(name)},
                          [&](Unit& unit) { script::run(script, {}, unit); }, {&recorder})
                     .divergence);
  }
  scratch.write("pins.txt", recorder.text);
  std::string parameters;
  for (const auto& [parameter, value] : describe(name).parameters())
    parameters += fmt::format(" -Preplay.{}={}", parameter, value);
  return scratch.run(
      fmt::format("iverilog -g2012{} {} -s replay -y {} {}/*.v {}/*ports.v {} && vvp -n a.out "
                  "+pins=pins.txt",
                  parameters, config.stages ? "-DPIPELINE" : "", word(source("rtl/pipeline")),
                  word(rtl), word(source("rtl/synth")), word(source("tests/rtl/icarus/replay.v"))));
}

class Icarus : public ::testing::TestWithParam<std::string> {};

TEST_P(Icarus, GivesTheSameOutputsWithoutAnyX) {
  const auto run = replay(GetParam(), source("rtl"), 12);
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_GT(std::stoi(run.out), 8 * kCyclesOfEachSeed);
}

INSTANTIATE_TEST_SUITE_P(Replay, Icarus, ::testing::Values("default", "wide", "small"),
                         [](const auto& info) { return info.param; });

TEST(Replay, ThePipelineGivesTheSameOutputsWithoutAnyX) {
  const auto run = replay("hd", source("rtl"), 5);
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_GT(std::stoi(run.out), 12 * kCyclesOfEachSeed);
}

// Its values have 38 bits, and so are multiplied in two parts.
TEST(Replay, TheSplitMultiplierGivesTheSameOutputsWithoutAnyX) {
  const auto run = replay("full", source("rtl"), 1);
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_GT(std::stoi(run.out), 3 * kCyclesOfEachSeed);
}

TEST(Replay, FailsOnAnXFromABinThatWasNeverCleared) {
  const auto run = replay("small", with_bug("clear-misses-last-bin").rtl_folder, 12);
  EXPECT_NE(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("differs"));
}

}  // namespace
}  // namespace glimu::test
