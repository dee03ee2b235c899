#include "checker/protocol_checker.hpp"
#include "injected.hpp"
#include "wires.hpp"

namespace glimu::test {
namespace {

class Watchdog : public Wires {
 protected:
  Watchdog() {
    check = [this](const Monitor& pins) { checker.check(pins); };
  }

  void expect_hang_after_50_cycles(const std::string& what) {
    ASSERT_EQ(tick(49), "");
    EXPECT_EQ(tick(), "the unit hangs: " + what + " in 50 cycles");
  }

  ProtocolChecker checker{50};
};

TEST_F(Watchdog, AReadMustBeAnswered) {
  pulse(in.s_axil_arvalid);
  expect_hang_after_50_cycles("the read of ID got no response");
}

TEST_F(Watchdog, AWriteMustBeAcceptedWhole) {
  out.s_axil_wready = 0;
  in.s_axil_wvalid = 1;
  pulse(in.s_axil_awvalid);
  expect_hang_after_50_cycles("the write to ID was not accepted");
}

TEST_F(Watchdog, ABeatMustBeAccepted) {
  out.s_axis_tready = 0;
  in.s_axis_tvalid = 1;
  tick();
  expect_hang_after_50_cycles("an input beat was not accepted");
}

TEST_F(Watchdog, AnIdleUnitDoesNotHang) { EXPECT_EQ(tick(1000), ""); }

TEST_F(Watchdog, AStalledOutputMayHoldTheInputUp) {
  out.s_axis_tready = 0;
  in.s_axis_tvalid = out.m_axis_tvalid = 1;
  EXPECT_EQ(tick(1000), "");
}

TEST_F(Watchdog, AnAddressMayWaitForItsData) {
  out.s_axil_awready = 0;
  in.s_axil_awvalid = 1;
  EXPECT_EQ(tick(1000), "");
}

TEST(WatchdogSetting, ByDefaultAResponseMayTakeThousandsOfCycles) {
  const auto early = [](const Past& past) { return past.cycle < 9000; };
  const PinBug slow{[&](const Past& past, Outputs& out) { out.s_axil_rvalid &= !early(past); },
                    [&](const Past& past, Inputs& in) { in.s_axil_rready &= !early(past); }};
  const Job read = [](Unit& unit) { unit.execute(request::Poke{}); };
  EXPECT_EQ(problem(run_injected({.unit = kDefault, .ignore_timing = true}, slow, read)), "");
  EXPECT_EQ(problem(run_injected({.unit = kDefault, .ignore_timing = true, .watchdog = 8000}, slow,
                                 read)),
            "the unit hangs: the read of ID got no response in 8,000 cycles");
}

// Clearing 4,096 bins takes as many cycles, without any handshake.
TEST(WatchdogSetting, TheOptionSetsItButLockstepKnowsWhatIsDue) {
  const Scratch scratch;
  scratch.write("x.gl", "glHistogram(GL_HISTOGRAM, 4096, GL_RGB, 0)");
  for (const std::string options : {"--ignore-timing", "--backend rtl"}) {
    EXPECT_EQ(scratch.run("glimu run x.gl --watchdog 4200 " + options).status, 0);
    const auto run = scratch.run("glimu run x.gl --watchdog 4000 " + options);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("the write to HIST_SIZE got no response in 4,000 cycles"));
  }
  EXPECT_EQ(scratch.run("glimu run x.gl --watchdog 1").status, 0);
  EXPECT_EQ(scratch.run("glimu run x.gl --watchdog 0").status, 2);
}

}  // namespace
}  // namespace glimu::test
