// Files of earlier releases still open. Those in 1.0.0/ and 1.1.0/ are as that release's program
// wrote them: by `glimu exec --record`, and by `glimu regress` on the bug beat-dropped-under-stall
// or `glimu verify` on window-repeats-wrong-row.
#include <nlohmann/json.hpp>

#include "library/home.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

std::string stored(const Path& name) { return word(source("tests/stored") / name); }

TEST(Stored, ResultsOfFormat1StillOpen) {
  const Scratch scratch;
  const auto run = scratch.run("cp " + stored("shard-0.jsonl") + " . && glimu merge .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("functional coverage: 1 of 2 (50.0%)"));
  EXPECT_THAT(run.out, HasSubstr("1 of 3 cases passed, 1 failed, 1 not run; 30 cycles"));
  EXPECT_THAT(run.out, Not(HasSubstr("ignored")));
}

// The figures are those that 1.0.0 printed. It kept `--ignore-timing` only among its options.
TEST(Stored, ResultsOfRelease1MergeAndSayThatTimingWasIgnored) {
  const Scratch scratch;
  const auto run = scratch.run("cp " + stored("1.0.0/shard-0.jsonl") + " . && glimu merge .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("functional coverage: 1 of 526"));
  EXPECT_THAT(run.out, HasSubstr("1 of 2 cases passed, 1 failed; 39,889 cycles"));
  EXPECT_THAT(run.out, HasSubstr("not checked: Timing was ignored"));
  const auto json = nlohmann::json::parse(scratch.read("results.json"));
  EXPECT_EQ(json["timing"], "ignored");
  EXPECT_THAT(json["failures"][0].value("reproducer", ""), HasSubstr("failures/seed-3.repro.gl"));
}

TEST(Stored, ARecordingOfRelease1StillMeetsItsExpectations) {
  const auto run = Scratch().run("glimu run " + stored("1.0.0/recording.gl"));
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("passed: 4 expectations met"));
}

TEST(Stored, ScriptsOfRelease1StillPassAndStillShowTheirFault) {
  for (const char* name : {"seed-11.gl", "seed-3.repro.gl"}) {
    const std::string script = read_start(source("tests/stored/1.0.0") / name, SIZE_MAX);
    EXPECT_EQ(problems(script), "") << name;
    EXPECT_NE(problems(script, with_bug("beat-dropped-under-stall")), "") << name;
  }
}

// The figures are those that 1.1.0 printed. The scripts' paths were changed to a package's.
TEST(Stored, AShardOfAVerificationBy1Point1Merges) {
  const auto run = Scratch().run("cp " + stored("1.1.0/shard-0.jsonl") + " . && glimu merge .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("329 of 879 functional coverage points"));
  EXPECT_THAT(run.out, HasSubstr("9 of 168 cases passed, 2 failed, 157 not run; 597,622 cycles"));
}

TEST(Stored, ScriptsOf1Point1StillPassAndStillShowTheirBug) {
  EXPECT_THAT(Scratch().run("glimu run " + stored("1.1.0/recording.gl")).err,
              HasSubstr("passed: 1 expectation met"));
  const std::string script =
      read_start(source("tests/stored/1.1.0/arithmetic-1.repro.gl"), SIZE_MAX);
  EXPECT_EQ(problems(script), "");
  EXPECT_NE(problems(script, with_bug("window-repeats-wrong-row")), "");
}

// From `glimu verify rtl -I rtl -D FAST`. Stored results name its folder in their commands.
TEST(Stored, ABuildFolderOf1Point1StillKnowsItsSources) {
  using Input = design::Design::Input;
  EXPECT_THAT(design::design_in(source("tests/stored/1.1.0")).value().inputs,
              ElementsAre(Input{"-I", "rtl"}, Input{"", "rtl"}, Input{"-D", "FAST"}));
}

}  // namespace
}  // namespace glimu::test
