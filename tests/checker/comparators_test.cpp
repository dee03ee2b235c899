// The reference model and the scoreboard, on correct designs with and without injected pin bugs.
#include "cases/catalogue.hpp"
#include "glimu/registers.hpp"
#include "injected.hpp"

namespace glimu::test {
namespace {

using ::testing::MatchesRegex;

constexpr unsigned kPixels = 40;
constexpr unsigned kVictim = 20;
constexpr Fixed kTooBright = kFixedOne + kFixedOne / 2;

Pixel pixel(unsigned number) { return {static_cast<Fixed>(number), 0, 0, kTooBright}; }

// Counts a stream, reads its count, has a write refused, and resets the unit while a beat waits.
void checked_traffic(Unit& unit) {
  std::vector<Pixel> pixels(kPixels);
  for (unsigned i = 0; i < kPixels; ++i) pixels[i] = pixel(i);
  unit.execute(request::DefineHistogram{1, kAllComponents, false, IndexRule::kMan});
  unit.execute(request::Enable{Statistic::kHistogram, true});
  unit.execute(request::Burst{pixels});
  unit.execute(request::Poke{{.address = reg::count_address(0, kRed)}});
  unit.execute(request::Poke{{.write = true, .address = reg::kId}});
  unit.execute(request::Burst{.pixels = pixels, .stimulus = {.stalls = {99}, .reset_at = 20}});
  unit.execute(request::Poke{{.address = reg::kHistControl}});
}

struct Compared {
  std::string name;
  std::string design;  // glimu's own, if empty
  bool ignore_timing;
  TimingConstants timing{};
};

void PrintTo(const Compared& compared, std::ostream* stream) { *stream << compared.name; }

class Comparators : public ::testing::TestWithParam<Compared> {
 protected:
  Comparators() {
    if (!GetParam().design.empty()) setup = other_design(GetParam().design);
    setup.ignore_timing = GetParam().ignore_timing;
    setup.unit.timing = GetParam().timing;
    setup.watchdog = 5000;
  }

  // The signal and the problem. Whether a bug is found must not depend on the testbench's fast
  // path.
  std::string found(const PinBug& bug) {
    const auto in_runs = run_injected(setup, bug, checked_traffic, Stepping::kInRuns);
    EXPECT_EQ(place(run_injected(setup, bug, checked_traffic, Stepping::kEachCycle)).empty(),
              !in_runs);
    return in_runs ? in_runs->signal + ": " + in_runs->problem : "";
  }

  glimu::Setup setup{kDefault};
};

TEST_P(Comparators, PassACorrectDesign) {
  EXPECT_EQ(found({}), "");
  for (const char* name : {"bus-1", "bus-2", "gl-1", "bytes-0", "resets-0", "overlap-12"})
    EXPECT_EQ(problems(cases::named_script(name, setup.unit), setup), "") << name;
}

TEST_P(Comparators, FailALostBeat) {
  const auto due = [](const Past& past) { return past.unit_moved[Port::kStreamOut] == kVictim; };
  EXPECT_THAT(found({[&](const Past& past, Outputs& out) { out.m_axis_tvalid &= !due(past); },
                     [&](const Past& past, Inputs& in) { in.m_axis_tready |= due(past); }}),
              MatchesRegex("m_axis_t.*: an output (beat|pixel) .*"));
}

TEST_P(Comparators, FailARepeatedBeat) {
  const auto keep_it = [](const Past& past, Inputs& in) {
    in.m_axis_tready &= past.moved[Port::kStreamOut] != kVictim;
  };
  // The duplicate also fills the output FIFO, which lockstep may see first.
  EXPECT_THAT(found({.inputs = keep_it}), MatchesRegex("(m_axis_tdata|s_axis_tready): .*"));
}

TEST_P(Comparators, FailBeatsOutOfOrder) {
  const auto swap_two = [](const Past& past, Inputs& in) {
    const unsigned next = past.unit_moved[Port::kStreamIn];
    if (next / 2 == kVictim / 2) in.s_axis_tdata[0] = pixel(next ^ 1);
  };
  EXPECT_THAT(found({.inputs = swap_two}), MatchesRegex("m_axis_t.*: an output (beat|pixel) .*"));
}

TEST_P(Comparators, FailAnUnclampedPixelAndNameIt) {
  const PinBug unclamp{[](const Past& past, Outputs& out) {
    if (past.moved[Port::kStreamOut] == kVictim) out.m_axis_tdata[0][kAlpha] = kTooBright;
  }};
  const auto in_runs = run_injected(setup, unclamp, checked_traffic);
  ASSERT_EQ(problem(in_runs), "an output pixel has the wrong alpha");
  EXPECT_EQ(in_runs->source.value().beat, kVictim);
  EXPECT_EQ(in_runs->source.value().value, pixel(kVictim));
  EXPECT_EQ(place(run_injected(setup, unclamp, checked_traffic, Stepping::kEachCycle)),
            place(in_runs));
}

TEST_P(Comparators, FailAReadThatIsOnePixelBehindOrAhead) {
  for (const std::uint32_t count : {kPixels - 1, kPixels + 1}) {
    EXPECT_EQ(found({[&](const Past&, Outputs& out) {
                if (out.s_axil_rdata == kPixels) out.s_axil_rdata = count;
              }}),
              "s_axil_rdata: COUNT[bin 0, red] reads wrong");
  }
}

TEST_P(Comparators, FailAWrongResponse) {
  const auto always = [](std::uint32_t status) {
    return PinBug{[=](const Past&, Outputs& out) { out.s_axil_bresp = status; }};
  };
  EXPECT_EQ(found(always(Response::kOkay)), "s_axil_bresp: the write to ID has the wrong status");
  EXPECT_EQ(found(always(Response::kSlaveError)),
            "s_axil_bresp: the write to HIST_CONTROL has the wrong status");
}

TEST_P(Comparators, FailABeatFromBeforeAReset) {
  const auto revive = [](const Past& past, Outputs& out) {
    if (past.resets == 0 || past.moved[Port::kReadData] != 2) return;
    out.m_axis_tvalid = past.moved[Port::kStreamOut] == kPixels;
    out.m_axis_tdata[0] = {0, 0, 0, kFixedOne};
    out.m_axis_tkeep[0] = kWholeLane;
  };
  EXPECT_THAT(found({revive}),
              MatchesRegex("m_axis_tvalid: an output beat .* (none was expected|not due)"));
}

TEST_P(Comparators, FailAUnitThatIgnoresItsReset) {
  EXPECT_EQ(found({.inputs = [](const Past&, Inputs& in) { in.aresetn = 1; }}),
            "m_axis_tvalid: m_axis_tvalid is high during reset");
}

TEST_P(Comparators, FailASettingThatSurvivesAReset) {
  const auto still_enabled = [](const Past& past, Outputs& out) {
    out.s_axil_rdata |= past.resets != 0;
  };
  EXPECT_EQ(found({still_enabled}), "s_axil_rdata: HIST_CONTROL reads wrong");
}

INSTANTIATE_TEST_SUITE_P(Injected, Comparators,
                         ::testing::Values(Compared{"lockstep", "", false},
                                           Compared{"scoreboard", "", true},
                                           Compared{"lockstep_other_constants", "other-constants",
                                                    false, kOtherConstants},
                                           Compared{"scoreboard_other_rules", "other-rules", true}),
                         [](const auto& info) { return info.param.name; });

}  // namespace
}  // namespace glimu::test
