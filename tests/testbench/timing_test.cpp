// The four timing constants: as text, as measured, and as lockstep enforces them.
#include "description/timing.hpp"

#include <nlohmann/json.hpp>

#include "support/errors.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

// Two reads show `drain` and `response`, and backpressure fills the output FIFO.
constexpr const char* kEachRule =
    "glimuStream(1, {4{0}}) glimuRead(0) glimuRead(0) glimuStalls({20}) glimuStream(9, {4{0}})";

std::string parsed(std::string_view text) try {
  return format_timing(parse_timing(text));
} catch (const InputError& error) {
  return error.what();
}

TEST(TimingText, EachNameSetsItsOwnConstant) {
  EXPECT_EQ(parse_timing("response=4,drain=3,buffer=2,output=1"),
            (TimingConstants{.output = 1, .buffer = 2, .drain = 3, .response = 4}));
}

TEST(TimingText, ConstantsLeftOutKeepTheDataSheetsValues) {
  EXPECT_EQ(parsed("drain=9"), "output=1,buffer=2,drain=9,response=6");
  EXPECT_EQ(parsed("output = 300, buffer = 301"), "output=300,buffer=301,drain=8,response=6");
}

TEST(TimingText, TheEndsOfEachRangeAreLegal) {
  for (const char* text : {"output=1,buffer=1,drain=0,response=0",
                           "output=65535,buffer=65535,drain=65535,response=65535"}) {
    EXPECT_EQ(parsed(text), text);
  }
}

TEST(TimingText, EachMistakeNamesItsCause) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"output=0", "output must be a whole number from 1 to 65535, not '0'"},
           {"buffer=0", "buffer must be a whole number from 1 to 65535, not '0'"},
           {"drain=65536", "drain must be a whole number from 0 to 65535, not '65536'"},
           {"drain=4294967297", "not '4294967297'"},
           {"response=-1", "not '-1'"},
           {"response=1.5", "not '1.5'"},
           {"response=", "not ''"},
           {"drain=1,drain=1", "drain is given twice"},
           {"latency=3", "as in output=1,buffer=2,drain=8,response=6, not 'latency=3'"},
           {"output", "not 'output'"},
           {"output=1,,drain=2", "not ''"},
           {"", "expected auto, or constants"}}) {
    EXPECT_THAT(parsed(text), HasSubstr(message)) << text;
  }
}

TEST(TimingConstants, AreMeasuredFromThePins) {
  const auto of = [](glimu::Setup setup) {
    setup.measure_timing = true;
    return format_timing(Resolver{setup}.setup().unit.timing);
  };
  EXPECT_EQ(of({kDefault}), "output=1,buffer=2,drain=8,response=6");
  EXPECT_EQ(of({.unit = describe("wide")}), "output=1,buffer=2,drain=8,response=6");
  EXPECT_EQ(of(other_design("other-constants")), format_timing(kOtherConstants));
}

TEST(TimingConstants, LockstepFailsIfAnyIsOffByOne) {
  glimu::Setup setup = other_design("other-constants");
  setup.unit.timing = kOtherConstants;
  EXPECT_EQ(problems(kEachRule, setup), "");
  for (const TimingField& field : kTimingFields) {
    for (const int error : {-1, 1}) {
      setup.unit.timing = kOtherConstants;
      setup.unit.timing.*field.member += error;
      EXPECT_NE(problems(kEachRule, setup), "") << format_timing(setup.unit.timing);
    }
  }
}

class TimingOption : public ::testing::Test {
 protected:
  TimingOption() { scratch.write("x.gl", kEachRule); }

  Scratch::Run run(const std::string& design, const std::string& options) {
    return scratch.run("glimu run x.gl --rtl " + word(other_design(design).rtl_folder) + ' ' +
                       options);
  }

  Scratch scratch;
};

TEST_F(TimingOption, GivesTheModelTheCyclesOfRtlWithThoseConstants) {
  const std::string timing = "--json --timing " + format_timing(kOtherConstants);
  const auto rtl = run("other-constants", "--backend rtl " + timing);
  ASSERT_EQ(rtl.status, 0) << rtl.err;
  EXPECT_EQ(
      nlohmann::json::parse(run("other-constants", "--backend model " + timing).out)["cycles"],
      nlohmann::json::parse(rtl.out)["cycles"]);
}

TEST_F(TimingOption, AutoPrintsTheConstantsAndPasses) {
  const auto result = run("other-constants", "--timing auto");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.err, HasSubstr(format_timing(kOtherConstants)));
}

TEST_F(TimingOption, AutoNamesARuleThatFailsAndPointsToIgnoreTiming) {
  const auto result = run("other-rules", "--timing auto");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, ::testing::ContainsRegex("rule [1-8]"));
  EXPECT_THAT(result.err, HasSubstr("--ignore-timing"));
  EXPECT_EQ(run("other-rules", "--ignore-timing").status, 0);
}

TEST_F(TimingOption, AWrongConstantIsBlamedOnItsOwnRule) {
  for (const auto& [timing, rule] : {std::pair{"output=2", "rule 2 "},
                                     {"buffer=3", "rule 1 "},
                                     {"drain=9", "rule 5 or 6 "},
                                     {"response=5", "rule 5 or 6 "},
                                     {"response=7", "rule 5 or 6 "}}) {
    EXPECT_THAT(scratch.run(std::string("glimu run x.gl --timing ") + timing).err, HasSubstr(rule))
        << timing;
  }
}

TEST_F(TimingOption, BadUsageExits2) {
  for (const char* options : {"--timing output=0", "--timing", "--timing auto --ignore-timing"}) {
    const auto result = run("other-constants", options);
    EXPECT_EQ(result.status, 2) << options;
    EXPECT_THAT(result.err, HasSubstr("--timing")) << options;
  }
}

}  // namespace
}  // namespace glimu::test
