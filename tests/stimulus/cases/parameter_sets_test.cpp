// The sets of --random-parameters, and the generated cases at the ends of the ranges.
#include "cases/parameter_sets.hpp"

#include <set>

#include "cases/catalogue.hpp"
#include "cases/stage_writer.hpp"
#include "checker/checker.hpp"
#include "driver/driver.hpp"
#include "masters/timed_player.hpp"
#include "script/interpreter.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using cases::parameter_sets;
using cases::Tops;

std::vector<std::string> names_of_sets(const std::vector<Config>& sets) {
  std::vector<std::string> names;
  names.reserve(sets.size());
  for (const Config& set : sets) names.push_back(describe(set).name);
  return names;
}

std::set<std::uint32_t> values_in_sets(const std::vector<Config>& sets, std::string_view name) {
  const ParameterRange& range = *find_parameter(name);
  std::set<std::uint32_t> values;
  for (const Config& set : sets) {
    if (range.belongs_to(set)) values.insert(range.of(set));
  }
  return values;
}

TEST(ParameterSets, TheFirstFourHaveEachEndOfEachRange) {
  EXPECT_THAT(names_of_sets(parameter_sets(4)),
              ElementsAre("default MAX_WIDTH=2 COUNTER_BITS=2 FRAC_BITS=2",
                          "full MAX_WIDTH=2 COUNTER_BITS=2 FRAC_BITS=3 MAX_FILTER=2 MAX_LINE=8 "
                          "MAX_TABLE=2 INTEGER_BITS=3 FACTOR_FRAC_BITS=2",
                          "default LANES=8 MAX_WIDTH=65536",
                          "full MAX_WIDTH=65536 MAX_LINE=65536 MAX_TABLE=65536"));
}

TEST(ParameterSets, TheCornersHaveEveryFilterAndLaneAndTheEndsThatFracBitsSets) {
  const std::vector<Config> sets = parameter_sets(12);
  EXPECT_THAT(values_in_sets(sets, "MAX_FILTER"), ElementsAre(2, 3, 4, 5, 6, 7));
  EXPECT_THAT(values_in_sets(sets, "LANES"), ElementsAre(1, 2, 4, 8));
  std::set<unsigned> full_tables;
  std::set<unsigned> full_factors;
  for (const Config& set : sets) {
    if (!set.stages) continue;
    if (set.stages->max_table == 1U << (set.frac_bits - 1)) full_tables.insert(set.frac_bits);
    if (set.stages->factor_frac_bits == set.frac_bits - 1) full_factors.insert(set.frac_bits);
  }
  EXPECT_THAT(full_tables, ElementsAre(3, 17));
  EXPECT_THAT(full_factors, ElementsAre(3, 17, 25));
}

TEST(ParameterSets, MoreSetsBeginWithTheFewerAndReachEveryValue) {
  const std::vector<Config> sets = parameter_sets(600);
  std::vector<std::string> names = names_of_sets(sets);
  EXPECT_EQ(std::set(names.begin(), names.end()).size(), 600U);
  names.resize(37);
  EXPECT_EQ(names, names_of_sets(parameter_sets(37)));
  for (const ParameterRange& range : parameter_ranges()) {
    const std::size_t legal = range.is_power_of_two ? std::bit_width(range.most / range.least)
                                                    : range.most - range.least + 1;
    EXPECT_EQ(values_in_sets(sets, range.name).size(), legal) << range.name;
  }
}

TEST(ParameterSets, APinHoldsAndLimitsWhatDependsOnIt) {
  const std::vector<Config> sets = parameter_sets(20, Tops::kBoth, {{"MAX_TABLE", 1024}});
  EXPECT_TRUE(std::ranges::all_of(sets, [](const Config& set) { return set.stages.has_value(); }));
  EXPECT_THAT(values_in_sets(sets, "MAX_TABLE"), ElementsAre(1024));
  EXPECT_EQ(*values_in_sets(sets, "FRAC_BITS").begin(), 11U);
  // No pipeline has so few bits.
  EXPECT_THAT(values_in_sets(parameter_sets(9, Tops::kBoth, {{"FRAC_BITS", 2}}), "MAX_FILTER"),
              IsEmpty());
  EXPECT_THROW(parameter_sets(1, Tops::kPipeline, {{"FRAC_BITS", 2}}), std::invalid_argument);
}

TEST(ParameterSets, NoSetComesTwiceIfThePinsLeaveFew) {
  EXPECT_EQ(parameter_sets(9, Tops::kTop, {{"MAX_WIDTH", 4}, {"COUNTER_BITS", 5}, {"FRAC_BITS", 6}})
                .size(),
            4U);
}

// The model, with a checker on its pins, so that coverage needs no build of the RTL.
class WatchedModel : public model::Target {
 public:
  explicit WatchedModel(const Description& unit)
      : checker(unit, {.with_model = false, .count_bits = cases::kQuickCountBits}),
        model_(unit.bus_kind().model(unit)) {}

  [[nodiscard]] const Outputs& outputs() const override { return model_->outputs(); }
  void tick(const Inputs& inputs) override {
    std::ignore = checker.check(inputs, outputs());
    model_->tick(inputs);
  }
  std::size_t stream(const Inputs&, std::span<const Pixel>, Pixel*) override { return 0; }

  Checker checker;

 private:
  std::unique_ptr<model::Target> model_;
};

std::set<std::string> bins_missed_by(const std::vector<std::string>& names,
                                     const Description& unit) {
  Coverage bins;
  WatchedModel(unit).checker.add_coverage_to(bins, true);
  std::set<std::string> missed;
  for (const auto& [bin, hit] : bins) missed.insert(bin);
  for (auto name = names.begin(); name != names.end() && !missed.empty(); ++name) {
    WatchedModel model(unit);
    model::TimedPlayer player(model, unit.config.lanes, unit.timing.output,
                              unit.kind->has_stages());
    Driver driver(player);
    script::run(script::parse(*name, cases::named_script(*name, unit)), {}, driver);
    model.checker.add_coverage_to(bins = {}, false);
    for (const auto& [bin, hit] : bins) missed.erase(bin);
  }
  return missed;
}

TEST(Corners, LevelStandardHitsEveryBinOfTheSmallestUnit) {
  const Description unit = describe(parameter_sets(1).front());
  EXPECT_THAT(bins_missed_by(cases::cases_of(cases::Level::kStandard, unit), unit), IsEmpty());
}

TEST(Corners, TheSmallestPipelineGetsEventsDuringPaddingAndAllStagesAtOnce) {
  const Description unit = describe(parameter_sets(2).back());
  for (const std::string& bin :
       bins_missed_by({"mid-frame-0", "mid-frame-15", "mid-frame-16"}, unit))
    EXPECT_THAT(bin, Not(::testing::ContainsRegex("during padding|with all others")));
}

TEST(Corners, OnlyTheHighestBitsDecideBetweenTwoBins) {
  using ::testing::Contains;
  const auto bins = bins_missed_by({}, describe("default MAX_WIDTH=2"));
  const auto deciding = [](const char* bit) { return AllOf(HasSubstr(bit), HasSubstr("bin")); };
  EXPECT_THAT(bins, Contains(deciding("deciding bits/bit 28")));
  EXPECT_THAT(bins, Not(Contains(deciding("deciding bits/bit 27"))));
  EXPECT_THAT(bins_missed_by({}, describe("default MAX_WIDTH=4")),
              Contains(deciding("deciding bits/bit 0")));
}

TEST(Corners, TheTapsOfALargeFilterAddUpToLightEvenIfCoefficientsAreCoarse) {
  const Description unit = describe("full FACTOR_FRAC_BITS=2");
  cases::CaseWriter writer(0, 1, unit.config, unit.timing);
  cases::StageWriter stages(writer);
  constexpr int kFilters = 100;
  int quarters = 0;
  for (int tap = 0; tap < 49 * kFilters; ++tap) quarters += stages.factor(49, false) >> 22;
  EXPECT_GT(quarters, kFilters);
  EXPECT_LT(quarters, 6 * kFilters);
}

TEST(Corners, AnImageGetsAllTheBinsOfASmallUnit) {
  const Scratch scratch;
  scratch.write("x.pgm", "P2 3 1 255 0 128 255\n");
  const std::string image = "glimu image x.pgm --backend model -G MAX_WIDTH=16";
  for (const char* effects : {"", " -G MAX_TABLE=2 -G MAX_LINE=8 --table invert --filter blur"}) {
    const auto run = scratch.run(image + effects);
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.out, HasSubstr("16 bins"));
  }
  EXPECT_EQ(scratch.run(image + " --width 256").status, 2);
}

}  // namespace
}  // namespace glimu::test
