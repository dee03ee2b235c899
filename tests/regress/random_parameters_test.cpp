// glimu regress --random-parameters
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "testing.hpp"

namespace glimu::test {
namespace {

class RandomParameters : public ::testing::Test {
 protected:
  Scratch::Run regress(const std::string& options) {
    return scratch_.run("glimu regress --jobs 1 --random-parameters " + options);
  }

  nlohmann::json results(const std::string& out = "glimu-out") {
    return nlohmann::json::parse(scratch_.read(out + "/results.json"));
  }

  /// A key of each case, in order.
  std::vector<nlohmann::json> each(const char* key, const std::string& out = "glimu-out") {
    const nlohmann::json json = results(out);
    std::vector<nlohmann::json> values;
    for (const auto& one : json["cases"]) values.push_back(one.value(key, nlohmann::json()));
    return values;
  }

  Scratch scratch_;
};

TEST_F(RandomParameters, EachSetRunsItsConformanceScriptsAndEachFamily) {
  const auto run = regress("2 --backend model");
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  const std::string names = nlohmann::json(each("name")).dump();
  for (const char* name :
       {"man/index.gl [default MAX_WIDTH=2 COUNTER_BITS=2 FRAC_BITS=2]", "saturation-0 [default ",
        "man/index.gl [full ", "imaging/paths.gl [full ", "filters-7 [full "})
    EXPECT_THAT(names, HasSubstr(name));
  EXPECT_THAT(names, Not(HasSubstr("imaging/paths.gl [default ")));
  EXPECT_EQ(
      each("parameters").front(),
      nlohmann::json({{"LANES", 1}, {"MAX_WIDTH", 2}, {"COUNTER_BITS", 2}, {"FRAC_BITS", 2}}));
  EXPECT_EQ(each("parameters").back()["MAX_FILTER"], 2);
  EXPECT_EQ(results()["parameters"], nullptr);
}

TEST_F(RandomParameters, GivenScriptsAndSeedsRunOnEachSetOfTheChosenTop) {
  scratch_.write("x.gl", "glFlush()");
  const auto run = regress("3 x.gl --seeds 2 --config hd -G FRAC_BITS=9 --backend untimed");
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  ASSERT_EQ(results()["total"], 9);
  for (const auto& parameters : each("parameters")) {
    EXPECT_EQ(parameters["FRAC_BITS"], 9);
    EXPECT_TRUE(parameters.contains("MAX_FILTER"));
  }
}

TEST_F(RandomParameters, AnAnswerThatHoldsNowhereFailsAndItsRerunHasTheSet) {
  const auto script = [&](int bits) {
    scratch_.write("x.gl", fmt::format("glHistogram(GL_HISTOGRAM, 2, GL_RGB, GL_FALSE)\n"
                                       "glGetHistogramParameteriv(GL_HISTOGRAM, "
                                       "GL_HISTOGRAM_RED_SIZE) == {{{}}}",
                                       bits));
  };
  script(32);
  EXPECT_THAT(regress("4 x.gl --backend model").out, HasSubstr("2 answers in 2 script runs"));
  EXPECT_EQ(results()["passed"], true);
  EXPECT_EQ(scratch_.run("glimu regress x.gl --config small --backend model").status, 1);
  script(33);
  ASSERT_EQ(regress("2 x.gl --backend model").status, 1);
  EXPECT_THAT(each("status"), ElementsAre("failed", "failed"));
  EXPECT_EQ(scratch_.run(each("rerun")[1]).status, 1);
  EXPECT_THAT(each("parameters", "glimu-out/rerun"), ElementsAre(each("parameters")[1]));
}

TEST_F(RandomParameters, ShardsTakeWholeSetsAndMergeIntoTheSameReport) {
  const std::string options = "5 --seeds 2 --backend untimed";
  ASSERT_EQ(regress(options + " --out whole").status, 0);
  ASSERT_EQ(regress(options + " --shard 0/2").status, 0);
  const auto partial = scratch_.run("glimu merge glimu-out");
  EXPECT_THAT(partial.out, HasSubstr("missing or unfinished shards: 1\n"));
  const auto statuses = each("status");
  for (std::size_t i = 0; i < statuses.size(); i += 2) EXPECT_EQ(statuses[i], statuses[i + 1]);
  ASSERT_EQ(regress(options + " --shard 1/2").status, 0);
  ASSERT_EQ(scratch_.run("glimu merge glimu-out").status, 0);
  for (const char* key : {"name", "parameters", "pixels"}) EXPECT_EQ(each(key), each(key, "whole"));
  EXPECT_EQ(results()["coverage"], results("whole")["coverage"]);
}

TEST_F(RandomParameters, BadOptionsNameTheirCause) {
  for (const auto& [options, cause] : {std::pair{"0", "--random-parameters"},
                                       {"2 --config auto", "--config auto"},
                                       {"2 --config hd -G FRAC_BITS=2", "below FRAC_BITS"},
                                       {"2 --config small -G MAX_FILTER=2", "no parameter"},
                                       {"2 --seeds 0", "nothing to run"}}) {
    const auto run = regress(options);
    EXPECT_EQ(run.status, 2) << options;
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

// This copy of the RTL does not build with 8 lanes.
TEST_F(RandomParameters, ASetThatDoesNotBuildFailsOnlyItsOwnCases) {
  const auto copied = scratch_.run(fmt::format(
      "mkdir rtl && cp {}/*.v rtl && sed -i 's/^endmodule/if (LANES == 8) begin : gen_x "
      "too_many_lanes u(); end\\n&/' rtl/glimu_top.v && glimu-build own default fast rtl",
      word(source("rtl"))));
  ASSERT_EQ(copied.status, 0) << copied.err;
  const auto run = regress("2 --seeds 2 --rtl own --timing auto");
  EXPECT_EQ(run.status, 1) << run.out << run.err;
  EXPECT_THAT(each("status"), ElementsAre("passed", "passed", "failed", "failed"));
  EXPECT_THAT(each("message")[3].dump(), HasSubstr("too_many_lanes"));
  EXPECT_THAT(each("rerun")[3].dump(), HasSubstr("--config default -G LANES=8 -G MAX_WIDTH=65536"));
  EXPECT_THAT(scratch_.read("glimu-out/failures/set-2-seed-1.gl"),
              HasSubstr("config default LANES=8 MAX_WIDTH=65536"));
}

}  // namespace
}  // namespace glimu::test
