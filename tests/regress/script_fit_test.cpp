// The conformance answers apply where they hold. What each script needs comes from its calls and
// the data sheets, so a model that is wrong for some parameters can't excuse itself.
#include "runner/script_fit.hpp"

#include <nlohmann/json.hpp>

#include "cases/parameter_sets.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

// These hold unless a script needs more. No other script counts more than 300 pixels, or has a
// table of more than 8 bins or 4 entries, a filter above 3 x 3, or a filtered line above 8 pixels.
// A float must be right to 10^-6, which takes 21 bits if it has only been truncated.
const ParameterValues kConformanceNeeds{{"MAX_WIDTH", 8}, {"COUNTER_BITS", 9}, {"FRAC_BITS", 21}};
// The stages' rounding errors add up, and values between them go far beyond 1.
const ParameterValues kImagingNeeds{{"FRAC_BITS", 25},
                                    {"FACTOR_FRAC_BITS", 24},
                                    {"INTEGER_BITS", 8},
                                    {"MAX_FILTER", 3},
                                    {"MAX_TABLE", 4}};
const std::map<std::string, ParameterValues> kFurtherNeeds{
    {"man/index.gl", {{"MAX_WIDTH", 256}}},
    {"man/internal_formats.gl", {{"COUNTER_BITS", 32}}},  // it asks for the counters' size
    {"man/proxy.gl", {{"MAX_WIDTH", 64}, {"COUNTER_BITS", 32}}},
    {"man/reset.gl", {{"MAX_WIDTH", 16}}},
    {"man/same_bin.gl", {{"MAX_WIDTH", 16}, {"COUNTER_BITS", 17}}},
    {"mesa/index.gl", {{"MAX_WIDTH", 256}}},
    {"imaging/errors.gl", {{"MAX_FILTER", 7}, {"MAX_TABLE", 4096}}},
    {"imaging/filter_sizes.gl", {{"MAX_FILTER", 7}, {"MAX_LINE", 16}}},
    {"imaging/mesa_convolution.gl", {{"MAX_FILTER", 4}}},
    {"imaging/mesa_whole_chain.gl", {{"MAX_TABLE", 16}}},
};

void raise_to_needs(Config& config, const ParameterValues& needs) {
  for (const auto& [name, least] : needs) {
    std::uint32_t& value = find_parameter(name)->in(config);
    value = std::max(value, least);
  }
}

regress::ScriptFit fit_at(const Path& script, const Description& unit) {
  return regress::fit_of(script::read_script(source("tests") / script), {}, unit, unit);
}

TEST(ScriptFit, EverySetThatIsLargeAndPreciseEnoughKeepsEveryAnswer) {
  const std::vector<Config> sets = cases::parameter_sets(24);
  for (const std::string folder : {"conformance", "imaging"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(source("tests") / folder)) {
      const Path& path = entry.path();
      if (path.extension() != ".gl") continue;
      const std::string name = path.parent_path().filename() / path.filename();
      for (Config set : sets) {
        if (folder == "imaging" && !set.stages) continue;
        raise_to_needs(set, kConformanceNeeds);
        // In a pipeline, the first stage does the scale and bias.
        if (folder == "imaging" || (set.stages && name == "mesa/scale_bias_maps.gl"))
          raise_to_needs(set, kImagingNeeds);
        if (kFurtherNeeds.contains(name)) raise_to_needs(set, kFurtherNeeds.at(name));
        // It also expects a larger table to be refused.
        if (name == "imaging/errors.gl") set.stages.value().max_table = 4096;
        const regress::ScriptFit fit = fit_at(path, describe(set));
        EXPECT_EQ(fit.obstacle, "");
        EXPECT_THAT(fit.excused, IsEmpty()) << name << " with " << describe(set).name;
      }
    }
  }
}

TEST(ScriptFit, OnlyTheAnswersThatNeedMoreAreExcused) {
  const auto excused = [](const char* script, const char* unit) {
    return fit_at(script, describe(unit)).excused.size();
  };
  // 65,792 needs 17 bits. Read as an unsigned short, it is 65,535 anyway.
  EXPECT_EQ(excused("conformance/man/same_bin.gl", "default COUNTER_BITS=16"), 1U);
  // The width, the format and the red size of a proxy of 64 bins.
  EXPECT_EQ(excused("conformance/man/proxy.gl", "default MAX_WIDTH=32"), 3U);
  EXPECT_EQ(excused("conformance/man/index.gl", "default MAX_WIDTH=128"), 1U);
  EXPECT_EQ(excused("imaging/errors.gl", "full MAX_FILTER=6"), 1U);
  EXPECT_EQ(excused("imaging/errors.gl", "full MAX_TABLE=2048"), 1U);
}

// The sixth case is man/proxy.gl. It asks once for the counters' size, and once for floats that
// need more than 18 bits.
TEST(ScriptFit, VerifySaysHowManyAnswersDidNotApply) {
  const Scratch scratch;
  const auto run = scratch.run("glimu verify --config small --level quick --shard 5/1000");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(scratch.run("glimu merge glimu-out").out,
              HasSubstr("not checked: 2 answers in 1 script run did not apply"));
}

TEST(ScriptFit, AScriptWhoseFrameIsTooWideIsSkippedAndTheReportsSaySo) {
  const Scratch scratch;
  const auto run =
      scratch.run("glimu regress --config full --random-parameters 2 --backend model " +
                  word(source("tests/imaging/filter_sizes.gl")));
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("1 of 2 cases passed, 0 failed, 1 skipped"));
  const auto json = nlohmann::json::parse(scratch.read("glimu-out/results.json"));
  EXPECT_EQ(json["skipped"], 1);
  EXPECT_EQ(json["failed"], 0);
  EXPECT_THAT(json["not_checked"].dump(), HasSubstr("imaging/filter_sizes.gl"));
  EXPECT_THAT(scratch.read("glimu-out/junit.xml"),
              ::testing::ContainsRegex("errors=\"0\".*<skipped message=.*9 x 2 is too large"));
}

}  // namespace
}  // namespace glimu::test
