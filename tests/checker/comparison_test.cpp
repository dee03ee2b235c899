// Each output in turn is wrong for one cycle.
#include <utility>

#include "glimu/registers.hpp"
#include "injected.hpp"

namespace glimu::test {
namespace {

// By the data sheet, the beats go in in cycles 0 and 1, and out in 1 and 2. The read is accepted in
// cycle 3 and answered in 1 + 8 + 6. The write is accepted in cycle 17 and answered in 24.
void traffic(Unit& unit) {
  const std::vector<Pixel> pixels(2);
  unit.execute(request::Burst{.pixels = pixels,
                              .stimulus = {.accesses = {{.address = reg::kHistStatus, .at = 2}}}});
  unit.execute(request::Poke{{.write = true, .address = reg::kHistStatus}});
}

using Pin = std::pair<std::string, Cycle>;

const std::vector<Pin> kHandshakes{
    {"s_axis_tready", 1},  {"m_axis_tvalid", 2},   {"s_axil_arready", 3}, {"s_axil_rvalid", 15},
    {"s_axil_wready", 17}, {"s_axil_awready", 17}, {"s_axil_bvalid", 24}};
const std::vector<Pin> kPayloads{{"m_axis_tdata", 2},  {"m_axis_tkeep", 2},  {"m_axis_tlast", 1},
                                 {"s_axil_rdata", 15}, {"s_axil_rresp", 15}, {"s_axil_bresp", 24}};

std::string found_with_flip(const Setup& setup, const std::string& name, Cycle cycle) {
  const Port& port = *std::ranges::find(kOutputPorts, name, &Port::name);
  const auto flip = [&](const Past& past, Outputs& out) {
    port.in(out, 1)[0] ^= std::cmp_equal(past.cycle, cycle);
  };
  return place(run_injected(setup, {flip}, traffic));
}

void expect_each_found(const Setup& setup, const std::vector<Pin>& pins) {
  for (const auto& [name, cycle] : pins)
    EXPECT_EQ(found_with_flip(setup, name, cycle), name + " at " + std::to_string(cycle));
}

TEST(Comparison, LockstepSeesEveryOutput) {
  ASSERT_EQ(kHandshakes.size() + kPayloads.size(), kOutputPorts.size());
  EXPECT_EQ(place(run_injected({kDefault}, {}, traffic)), "");
  expect_each_found({kDefault}, kHandshakes);
  expect_each_found({kDefault}, kPayloads);
}

TEST(Comparison, TheScoreboardSeesEveryPayload) {
  EXPECT_EQ(place(run_injected({.unit = kDefault, .ignore_timing = true}, {}, traffic)), "");
  expect_each_found({.unit = kDefault, .ignore_timing = true}, kPayloads);
}

TEST(Comparison, TheScoreboardMissesNoFinalBeat) {
  EXPECT_THAT(found_with_flip({.unit = kDefault, .ignore_timing = true, .watchdog = 100},
                              "m_axis_tvalid", 2),
              StartsWith("m_axis_tvalid"));
}

TEST(Comparison, APayloadMeansNothingWhileItsValidIsLow) {
  for (const bool ignore_timing : {false, true}) {
    for (const Pin& pin : kPayloads)
      EXPECT_EQ(found_with_flip({.unit = kDefault, .ignore_timing = ignore_timing}, pin.first, 10),
                "");
  }
}

TEST(Comparison, OnlyLockstepChecksAReadyWhileItsValidIsLow) {
  for (const std::string name :
       {"s_axis_tready", "s_axil_awready", "s_axil_wready", "s_axil_arready"}) {
    EXPECT_EQ(found_with_flip({kDefault}, name, 10), name + " at 10");
    EXPECT_EQ(found_with_flip({.unit = kDefault, .ignore_timing = true}, name, 10), "");
  }
}

}  // namespace
}  // namespace glimu::test
