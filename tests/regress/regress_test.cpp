#include <unistd.h>

#include <nlohmann/json.hpp>

#include "cases/random.hpp"
#include "results/coverage.hpp"
#include "runner/process_pool.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using Json = nlohmann::json;

Json without_times(const std::string& text) {
  Json report = Json::parse(text);
  for (Json& entry : report["cases"]) entry.erase("seconds");
  return report;
}

// The C++ standard gives the 10,000th number of this engine from this seed.
TEST(Regress, RandomNumbersAreThoseOfTheStandard) {
  cases::Random random(5489);
  for (int i = 1; i < 10000; ++i) random.word();
  EXPECT_EQ(random.word(), 9981545732273789042U >> 32);
}

TEST(Regress, JobsAndShardsDoNotChangeTheReport) {
  const Scratch scratch;
  const auto alone = scratch.run("glimu regress --seeds 9 --jobs 1 --json");
  ASSERT_EQ(alone.status, 0) << alone.err;
  EXPECT_EQ(without_times(scratch.run("glimu regress --seeds 9 --jobs 4 --json").out),
            without_times(alone.out));

  scratch.run("for i in 0 2; do glimu regress --seeds 9 --shard $i/3 --out farm; done");
  const auto partial = scratch.run("glimu merge farm");
  EXPECT_EQ(partial.status, 1);
  EXPECT_THAT(partial.out, HasSubstr("unfinished shards: 1\n"));
  EXPECT_EQ(
      without_times(
          scratch.run("glimu regress --seeds 9 --shard 1/3 --out farm && glimu merge farm --json")
              .out),
      without_times(alone.out));

  EXPECT_THAT(scratch.run("glimu regress --seeds 1 --shard 1/3 --out farm; glimu merge farm").err,
              HasSubstr("another run"));
}

TEST(Regress, ACrashOrAHangFailsOnlyItsOwnCase) {
  std::map<std::size_t, regress::TaskEnd::Kind> ends;
  const auto work = [](std::size_t task) {
    if (task == 0) raise(SIGKILL);
    if (task == 1) pause();
    if (task == 2) throw std::runtime_error("escaped");
    return std::string();
  };
  regress::ProcessPool{2, 1}.run(std::vector<std::size_t>{0, 1, 2, 3}, work,
                                 [&](std::size_t task, const regress::TaskEnd& end) {
                                   return ends.emplace(task, end.kind).second;
                                 });
  using enum regress::TaskEnd::Kind;
  EXPECT_EQ(ends, (decltype(ends){{0, kCrashed}, {1, kTimedOut}, {2, kCrashed}, {3, kReturned}}));
}

TEST(Regress, AnInterruptedRunKeepsItsResults) {
  const Scratch scratch;
  const auto run = scratch.run(
      "glimu regress --seeds 5000 --json & until grep -qs passed glimu-out/shard-0.jsonl; do sleep "
      "0.05; done; kill $!; wait $!");
  EXPECT_EQ(run.status, 1);
  const Json report = Json::parse(run.out);
  EXPECT_GT(report["missing"], 0);
  EXPECT_LT(report["missing"], 5000);
  EXPECT_EQ(report["failed"], 0);
}

TEST(Regress, AFailureLeavesItsFilesAndItsCommand) {
  const Scratch scratch;
  const auto run =
      scratch.run("glimu regress --first-seed 3 --seeds 1 --config default --json --rtl " +
                  word(with_bug("one-cycle-late").rtl_folder));
  ASSERT_EQ(run.status, 1);
  const Json failure = Json::parse(run.out)["cases"][0];
  for (const char* kind : {"waves", "layout", "reproducer", "script", "report"}) {
    const std::string file = failure["files"][kind];
    EXPECT_TRUE(std::filesystem::exists(scratch / "glimu-out" / file)) << kind;
    EXPECT_THAT(scratch.read("glimu-out/report.html"), HasSubstr("href=\"./" + file));
  }
  EXPECT_EQ(scratch.run(failure["rerun"]).status, 1);
}

TEST(Regress, NamesStayTextInTheReports) {
  const Scratch scratch;
  scratch.write("in/<b>&\"\xFF.gl", "glGetError() == 1 // <script>");
  EXPECT_EQ(scratch.run("glimu regress in --junit junit.xml").status, 1);
  EXPECT_EQ(
      scratch
          .run("python3 -c \"import xml.etree.ElementTree as t; "
               "print(ascii(t.parse('junit.xml').find('.//testcase[failure]').get('name')))\"")
          .out,
      "'in/<b>&\"\\xff.gl'\n");
  EXPECT_THAT(scratch.read("glimu-out/report.html"), Not(HasSubstr("<script>")));
  EXPECT_EQ(Json::parse(scratch.read("glimu-out/results.json"))["failed"], 1);
}

TEST(Regress, ABadScriptIsBadInputAndStopsNoOtherCase) {
  const Scratch scratch;
  scratch.write("bad.gl", "glNothing()");
  const auto run = scratch.run("glimu regress bad.gl --seeds 1");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.out, HasSubstr("1 of 2 cases passed"));
}

TEST(Coverage, AShortfallFailsARunThatRequiresIt) {
  const Scratch scratch;
  EXPECT_EQ(scratch.run("glimu regress --seeds 1 --require-coverage functional").status, 1);
  EXPECT_EQ(scratch.run("glimu regress --seeds 1 --require-coverage line").status, 1);
  scratch.write("all.txt", "functional/*: a test of waivers");
  EXPECT_EQ(
      scratch.run("glimu regress --seeds 1 --require-coverage functional --waivers all.txt").status,
      0);
  scratch.write("bare.txt", "\nfunctional/*");
  EXPECT_THAT(scratch.run("glimu regress --waivers bare.txt").err,
              StartsWith("bare.txt:2:1: a waiver needs a reason"));
}

TEST(Coverage, VerilatorsPointsMergeAcrossInstances) {
  const Scratch scratch;
  const auto point = [](const std::string& kind, const std::string& name,
                        const std::string& count) {
    return "C '\1f\2rtl/a.v\1l\2"
           "7\1n\2"
           "3\1page\2" +
           kind + "/a\1o\2" + name + "\1h\2top' " + count + '\n';
  };
  const Path file =
      scratch.write("c.dat", point("v_toggle", "x[0]", "10") + point("v_toggle", "x[0]", "0") +
                                 point("v_branch", "if", "0"));
  EXPECT_EQ(regress::read_code_coverage(file),
            (Coverage{{"toggle/a.v/x[0]", true}, {"line/a.v/7:3 if", false}}));
}

}  // namespace
}  // namespace glimu::test
