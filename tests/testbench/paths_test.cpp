// No output may depend combinationally on an input.
#include <fmt/core.h>

#include "injected.hpp"

namespace glimu::test {
namespace {

// Random data on idle pins toggles every payload and ready. The rest toggles the valids and reset.
void probed_traffic(Unit& unit) {
  const std::vector<Pixel> pixels(1);
  unit.execute(request::Noise{1});
  unit.execute(request::Idle{100});
  unit.execute(request::Burst{pixels});
  unit.execute(request::Poke{{.write = true}});
  unit.execute(request::Poke{});
  unit.execute(request::Reset{});
}

class Paths : public ::testing::TestWithParam<bool> {
 protected:
  glimu::Setup setup{.unit = describe("small"), .ignore_timing = GetParam(), .watchdog = 100};
};

TEST_P(Paths, ACombinationalPathFromAnyInputToAnyOutputIsNamed) {
  setup.sync_reset = true;
  EXPECT_EQ(problem(run_injected(setup, {}, probed_traffic)), "");
  for (const Port& input : kInputPorts) {
    for (const Port& output : kOutputPorts) {
      const auto path = [&](const Past& past, Outputs& out) {
        output.in(out, 1)[0] ^= (input.in(past.in, 1)[0] & 1) ^ (input.channel == Port::kReset);
      };
      EXPECT_EQ(problem(run_injected(setup, {path}, probed_traffic)),
                fmt::format("{} follows {} within a cycle", output.name, input.name));
    }
  }
}

TEST_P(Paths, AHandshakeMayFallWithTheResetButNotRise) {
  for (const Port& output : kOutputPorts) {
    if (output.role == Port::kPayload) continue;
    const auto falls = [&](const Past& past, Outputs& out) {
      output.in(out, 1)[0] &= past.in.aresetn;
    };
    EXPECT_EQ(problem(run_injected(setup, {falls}, probed_traffic)), "") << output.name;
    const auto rises = [&](const Past& past, Outputs& out) {
      output.in(out, 1)[0] |= past.in.aresetn ^ 1;
    };
    EXPECT_THAT(problem(run_injected(setup, {rises}, probed_traffic)),
                StartsWith(std::string(output.name) + ' '));
  }
}

TEST_P(Paths, AReadyThatIsGatedByItsValidIsNotTakenForALateOne) {
  const auto gate = [](const Past& past, Outputs& out) {
    out.s_axis_tready &= past.in.s_axis_tvalid;
  };
  EXPECT_EQ(problem(run_injected(setup, {gate}, probed_traffic)),
            "s_axis_tready follows s_axis_tvalid within a cycle");
}

TEST_P(Paths, ACombinationalPathIsFoundInAnUnbrokenStreamToo) {
  const auto gate = [](const Past& past, Outputs& out) {
    out.s_axis_tready &= past.in.s_axis_tdata[0][kRed] == 0;
  };
  const auto stream = [](Unit& unit) {
    std::vector<Pixel> pixels(1000);
    pixels[500][kRed] = 1;
    unit.execute(request::Burst{pixels});
  };
  const auto found = run_injected(setup, {gate}, stream);
  EXPECT_EQ(problem(found), "s_axis_tready follows s_axis_tdata within a cycle");
  EXPECT_EQ(place(found), "s_axis_tready at 500");
}

INSTANTIATE_TEST_SUITE_P(Injected, Paths, ::testing::Bool(),
                         [](const auto& info) { return info.param ? "scoreboard" : "lockstep"; });

}  // namespace
}  // namespace glimu::test
