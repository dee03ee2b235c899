// Each report says when timing was ignored, and only then.
#include <nlohmann/json.hpp>

#include "testing.hpp"

namespace glimu::test {
namespace {

using Json = nlohmann::json;

constexpr const char* kSentence = "Timing was ignored";

void expect_each_report(const std::string& command, const Json& timing) {
  const Scratch scratch;
  const auto run = scratch.run(command + " --junit junit.xml");
  ASSERT_EQ(run.status, 0) << run.err;
  const Json json = Json::parse(scratch.read("glimu-out/results.json"));
  EXPECT_EQ(json["timing"], timing);
  const std::string junit =
      scratch
          .run(
              "python3 -c \"import xml.etree.ElementTree as t; "
              "print(t.parse('junit.xml').find('.//system-out').text, end='.')\"")
          .out;
  ASSERT_NE(junit, "");
  for (const auto& [kind, text] : {std::pair{"terminal", run.out},
                                   {"JSON", json["not_checked"].dump()},
                                   {"JUnit", junit},
                                   {"HTML", scratch.read("glimu-out/report.html")}}) {
    EXPECT_EQ(text.find(kSentence) != std::string::npos, timing == "ignored") << kind;
  }
}

TEST(NotChecked, EveryReportSaysThatTimingWasIgnored) {
  expect_each_report("glimu regress --seeds 2 --ignore-timing", "ignored");
}

TEST(NotChecked, AMergedReportSaysThatTimingWasIgnored) {
  expect_each_report(
      "for i in 0 1; do glimu regress --seeds 2 --ignore-timing --shard $i/2 >/dev/null; done; "
      "glimu merge glimu-out",
      "ignored");
}

TEST(NotChecked, NoLockstepReportSaysThatTimingWasIgnored) {
  expect_each_report("glimu regress --seeds 2",
                     {{"output", 1}, {"buffer", 2}, {"drain", 8}, {"response", 6}});
}

TEST(NotChecked, ARunSaysThatTimingWasIgnored) {
  const Scratch scratch;
  scratch.write("x.gl", "glFlush()");
  EXPECT_THAT(scratch.run("glimu run x.gl --ignore-timing").err,
              ::testing::ContainsRegex("[Tt]iming.* ignored"));
  const Json json = Json::parse(scratch.run("glimu run x.gl --ignore-timing --json").out);
  EXPECT_EQ(json["timing"], "ignored");
  EXPECT_THAT(json["not_checked"].dump(), HasSubstr(kSentence));
}

}  // namespace
}  // namespace glimu::test
