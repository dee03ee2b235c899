// The model's cycles under other constants, against sums that follow from the data sheet's rules.
#include <fmt/core.h>

#include "glimu/registers.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

Setup model_with(const TimingConstants& timing) {
  Setup setup{kDefault, Backend::kModel};
  setup.unit.timing = timing;
  return setup;
}

class Rules : public ::testing::TestWithParam<TimingConstants> {
 protected:
  void send(std::uint64_t beats, const Stimulus& stimulus = {}) {
    const Pixel black{};
    unit.execute(
        request::Burst{.pixels = {&black, 1}, .stimulus = stimulus, .raw = request::Raw{beats}});
  }
  Response write(std::uint32_t address, std::uint32_t data, std::uint8_t strobes = 0xF) {
    return std::get<Response>(unit.execute(request::Poke{{true, address, data, strobes}}));
  }
  static Cycle wait_of(const Response& response) { return *response.answered - *response.accepted; }

  const TimingConstants& timing = GetParam();
  Simulation unit{model_with(timing)};
};

TEST_P(Rules, ABeatLeavesOutputCyclesAfterItCame) {
  send(1);
  unit.execute(request::Drain{});
  EXPECT_EQ(unit.cycles(), timing.output + 1);
}

// A beat occupies a FIFO entry for `output` + 1 cycles, so `buffer` beats take at least that long.
TEST_P(Rules, TheFifoDepthLimitsTheRate) {
  send(50 * timing.buffer + 1);
  EXPECT_EQ(unit.cycles(), 50 * std::max(timing.buffer, timing.output + 1) + 1);
}

TEST_P(Rules, AFullFifoHasRoomInTheCycleAfterABeatHasLeft) {
  send(timing.buffer + 1, {.stalls = {1000}});
  EXPECT_EQ(unit.cycles(), timing.output + 1000 + 2);
}

TEST_P(Rules, BeatsThatASinkTakesUseNoFifoEntry) {
  write(reg::kMinmaxControl, 0x101);
  const Cycle before = unit.cycles();
  send(1000);
  EXPECT_EQ(unit.cycles() - before, 1000);
}

TEST_P(Rules, AnIdleUnitAnswersResponseCyclesAfterItHasCarriedOut) {
  const Response response = write(reg::kHistControl, 0);
  EXPECT_EQ(response.accepted, 1);
  EXPECT_EQ(response.answered, 2 + timing.response);
}

// The beat goes in in cycle 0, and the access is accepted in cycle 2.
TEST_P(Rules, AnAccessWaitsUntilDrainCyclesAfterABeat) {
  send(1);
  EXPECT_EQ(write(reg::kHistControl, 0).answered, std::max(3U, timing.drain) + timing.response);
}

TEST_P(Rules, OnlyAClearThatIsCarriedOutTakesACyclePerBin) {
  const Cycle plain = 1 + timing.response;
  EXPECT_EQ(wait_of(write(reg::kHistSize, 0x85)), plain + 32);
  EXPECT_EQ(wait_of(write(reg::kHistClear, 0)), plain + 32);
  EXPECT_EQ(wait_of(write(reg::kHistClear, 0xF, 0xE)), plain);
  EXPECT_EQ(wait_of(write(reg::kHistSize, 0x8D)), plain);
  EXPECT_EQ(wait_of(write(reg::kHistSize, 0x05)), plain);
}

// The read is accepted in cycle 1, and the beat is offered from cycle 2.
TEST_P(Rules, TheInputOpensWithTheResponseEvenIfThatWaits) {
  send(1, {.gaps = {2}, .accesses = {{.stall = 1}}});
  unit.execute(request::Drain{});
  EXPECT_EQ(unit.cycles(), 2 + timing.response + timing.output + 1);
}

TEST_P(Rules, NothingFromBeforeAResetDelaysAnAccess) {
  send(1, {.reset_at = 1, .reset_cycles = 1});
  const Response response = write(reg::kHistControl, 0);
  EXPECT_EQ(response.accepted, 4);
  EXPECT_EQ(wait_of(response), 1 + timing.response);
}

INSTANTIATE_TEST_SUITE_P(Model, Rules,
                         ::testing::Values(TimingConstants{}, TimingConstants{1, 1, 0, 0},
                                           TimingConstants{7, 3, 4, 1},
                                           TimingConstants{300, 301, 305, 40}));

Cycle cycles_of(const std::string& text, const Setup& setup) {
  const script::Script script = script::parse("test.gl", text);
  const RunResult run = simulate(setup, [&](Unit& unit) { script::run(script, {}, unit); });
  EXPECT_FALSE(run.divergence);
  return run.cycles;
}

std::string draw(std::size_t pixels) {
  return fmt::format("glDrawPixels({0}, 1, GL_RED, GL_BYTE, {{{0}{{1}}}})", pixels);
}

TEST(UnbrokenStream, MorePixelsCostOneCycleForEachBeat) {
  constexpr std::size_t kMore = 5 * kBurstPixels + 8;
  glimu::Setup other = other_design("other-constants");
  other.unit.timing = kOtherConstants;
  for (const glimu::Setup& setup : {glimu::Setup{kDefault},
                                    {.unit = describe("wide")},
                                    {.unit = kDefault, .backend = Backend::kRtl},
                                    {.unit = describe("lanes8"), .backend = Backend::kModel},
                                    {.unit = kDefault, .ignore_timing = true},
                                    other}) {
    SCOPED_TRACE(setup.unit.name + options_for(setup));
    const Cycle expected = cycles_of(draw(8), setup) + kMore / setup.unit.config.lanes;
    EXPECT_EQ(cycles_of(draw(8 + kMore), setup), expected);
    EXPECT_EQ(cycles_of(draw(8) + draw(kMore), setup), expected);
  }
}

}  // namespace
}  // namespace glimu::test
