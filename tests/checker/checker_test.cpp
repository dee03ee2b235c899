// The passive checker as a whole, fed from the model's pins without a simulator.
#include "checker/checker.hpp"

#include "testing.hpp"

namespace glimu::test {
namespace {

class PassiveChecker : public ::testing::TestWithParam<bool> {
 protected:
  const Verdict& show(const std::function<void(Outputs&)>& bug = [](Outputs&) {}) {
    in.s_axis_tdata[0] = {static_cast<Fixed>(checker.now() << 20), 0, 0, 0};
    out = unit->outputs();
    bug(out);
    unit->tick(in);
    return checker.check(in, out);
  }

  std::unique_ptr<model::Target> unit = kDefault.bus_kind().model(kDefault);
  Checker checker{kDefault, {.ignore_timing = GetParam(), .count_bits = 20}};
  Inputs in{.aresetn = 1, .s_axis_tvalid = 1, .s_axis_tkeep = {kWholeLane}, .m_axis_tready = 1};
  Outputs out;
};

TEST_P(PassiveChecker, ReturnsItsFirstFailureAndKeepsToIt) {
  for (int cycle = 0; cycle < 10; ++cycle) ASSERT_FALSE(show());
  const Verdict first = show([](Outputs& pins) { pins.m_axis_tdata[0][kGreen] = 1; });
  ASSERT_TRUE(first);
  EXPECT_EQ(first->cycle, 10);
  EXPECT_EQ(first->signal, "m_axis_tdata");
  EXPECT_EQ(show([](Outputs& pins) { pins.s_axil_rvalid = 1; })->problem, first->problem);
  EXPECT_EQ(checker.monitor().beats_in, 12);
}

TEST_P(PassiveChecker, ChecksALongRunAtOnceAndCoversIt) {
  while (checker.longest_run(unit->outputs()) == 0) ASSERT_FALSE(show());
  const std::vector<Pixel> input(5000, Pixel{1, 2, 3, 4});
  std::vector<Pixel> output(input.size());
  ASSERT_EQ(unit->stream(in, input, output.data()), input.size());
  ASSERT_FALSE(checker.check_run(input, output.data()));
  Coverage coverage;
  checker.add_coverage_to(coverage, false);
  EXPECT_THAT(coverage, ::testing::Contains(::testing::Key(HasSubstr("streams"))));

  const Cycle start = checker.now();
  unit->stream(in, input, output.data());
  output[77][kBlue] = 0;
  EXPECT_EQ(checker.check_run(input, output.data()).value().cycle, start + 77);
}

INSTANTIATE_TEST_SUITE_P(ReferenceModelOrScoreboard, PassiveChecker, ::testing::Bool());

}  // namespace
}  // namespace glimu::test
