#include "cases/catalogue.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(Lockstep, KeepsFullRateWhicheverBinsRepeat) {
  for (const auto& [config, lanes] : {std::pair{"default", 1U}, {"small", 1U}, {"wide", 4U}}) {
    for (unsigned period = 1; period <= 6; ++period) {
      std::vector<Pixel> pixels(1001);
      for (std::size_t i = 0; i < pixels.size(); ++i)
        pixels[i].fill(static_cast<Fixed>(i % period << 27));
      Simulation unit({.unit = describe(config)});
      unit.execute(request::DefineHistogram{8, kAllComponents, false, IndexRule::kMan});
      unit.execute(request::Enable{Statistic::kHistogram, true});
      const Cycle before = unit.cycles();
      unit.execute(request::Burst{pixels});
      unit.execute(request::Drain{});
      EXPECT_EQ(unit.cycles() - before, 1000 / lanes + 2);
      EXPECT_EQ(std::get<Table>(unit.execute(
                    request::Read{Statistic::kHistogram, 1, kAllComponents}))[0][kBlue],
                1000 / period + 1);
    }
  }
}

TEST(Lockstep, FailsOnOutputThatIsRightButOneCycleLate) {
  EXPECT_EQ(problems("glDrawPixels(2, 1, GL_RED, GL_BYTE, {1, 2})", with_bug("one-cycle-late")),
            "an output beat was delivered 1 cycle late");
}

TEST(Lockstep, IgnoringTimingPassesOtherLatenciesButNoWrongValue) {
  const std::string demo = read_start(source("examples/bugs/demo.gl"), SIZE_MAX);
  const auto ignoring = [](glimu::Setup setup) {
    setup.ignore_timing = true;
    return setup;
  };
  EXPECT_EQ(problems(demo, ignoring(with_bug("one-cycle-late"))), "");
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    EXPECT_EQ(problems(cases::random_script(seed, kDefault), ignoring(with_bug("one-cycle-late"))),
              "")
        << seed;
  }
  EXPECT_THAT(problems(demo, ignoring(with_bug("missing-forwarding"))), HasSubstr("reads wrong"));
  EXPECT_THAT(problems(demo, ignoring(with_bug("beat-dropped-under-stall"))),
              HasSubstr("an output beat was not delivered"));
}

TEST(Lockstep, AHangIsAFailure) {
  EXPECT_EQ(problems("glHistogram(GL_HISTOGRAM, 64, GL_RGB, 0)", with_bug("hang")),
            "the unit hangs: the write to HIST_SIZE got no response in 100,000 cycles");
}

TEST(Lockstep, TheProtocolIsCheckedWithoutTheModelToo) {
  glimu::Setup setup = with_bug("unstable-output");
  setup.backend = Backend::kRtl;
  EXPECT_EQ(problems("glimuStalls({3}) glDrawPixels(2, 1, GL_RED, GL_BYTE, {1, 2})", setup),
            "an output beat changed while it waited");
}

TEST(Lockstep, TheRandomInitialStateFollowsTheSeed) {
  const auto noise = [](std::uint32_t seed) {
    Simulation unit({.unit = kDefault,
                     .backend = Backend::kRtl,
                     .rtl_folder = with_bug("clear-misses-last-bin").rtl_folder,
                     .seed = seed});
    unit.execute(request::DefineHistogram{1, kAllComponents, false, IndexRule::kMan});
    return std::get<Table>(unit.execute(request::Read{Statistic::kHistogram, 1, kAllComponents}));
  };
  EXPECT_EQ(noise(1), noise(1));
  EXPECT_NE(noise(1), noise(2));
}

}  // namespace
}  // namespace glimu::test
