#include "kinds/statistics_unit.hpp"

#include <fmt/core.h>

#include <bit>

#include "cases/families.hpp"
#include "checker/checker.hpp"
#include "checker/lockstep.hpp"
#include "checker/scoreboard.hpp"
#include "coverage/statistics_coverage.hpp"
#include "coverage/wait_coverage.hpp"

namespace glimu {

std::vector<Parameter> StatisticsUnit::parameters(const Config& config) const {
  std::vector<Parameter> all;
  for (const ParameterRange& range : parameter_ranges()) {
    if (range.belongs_to(config)) all.push_back({std::string(range.name), range.of(config)});
  }
  return all;
}

std::unique_ptr<model::Target> StatisticsUnit::model(const Description& unit) const {
  return std::make_unique<model::Core>(unit.config, unit.timing);
}

std::unique_ptr<Comparator> StatisticsUnit::lockstep(const Description& unit) const {
  return std::make_unique<Lockstep>(unit.config, unit.timing);
}

std::unique_ptr<Comparator> StatisticsUnit::scoreboard(const Description& unit, Cycle watchdog,
                                                       std::uint32_t overtake) const {
  return std::make_unique<Scoreboard>(unit.config, watchdog, overtake);
}

std::vector<cases::Family> StatisticsUnit::families(const Description& unit) const {
  using namespace cases;
  const Config& config = unit.config;
  const unsigned widths = std::countr_zero(config.max_width) + 1;
  const unsigned fills = config.counter_bits <= kQuickCountBits ? 24 : 2;
  return {
      {"rules", write_rules_case, 1, 1, Family::kSingle},
      {"bus", write_bus_case, 24, 600, Family::kRandom},
      {"gl", write_gl_case, 8, 100, Family::kRandom},
      {"bytes", write_bytes_case, 2, 12},
      {"resets", write_resets_case, 2, 40},
      {"bits", write_bits_case, 1, 2 * std::max(config.lanes, 4U)},
      {"repeats", write_repeats_case, 1, 8},
      {"decode", write_decode_case, kDecodeParts, 6 * kDecodeParts},
      {"bins", write_bins_case, std::min(2 * widths, 12U), 4 * widths},
      {"waits", write_waits_case, kWaitsParts, 12 * kWaitsParts},
      // The quick level covers each neighbouring event, with registers that affect the stream, the
      // table, the flags, or nothing.
      {"overlap",
       write_overlap_case,
       0,
       4 * kOverlapParts,
       Family::kDirected,
       {12, 13, 14, 15, 16, 19, 20, 24, 26, 29, 32, 44}},
      {"streams", write_streams_case, 2, kStreamsParts},
      {"low-carries", [](CaseWriter& writer) { write_carries_case(writer, kQuickCountBits); }, 1,
       kCarriesParts},
      {"carries", [](CaseWriter& writer) { write_carries_case(writer, kStandardCountBits); }, 0,
       config.counter_bits > kQuickCountBits + 1 ? kCarriesParts : 0, Family::kLong},
      {"lane-sum", write_lane_sum_case, config.lanes > 1 ? 1U : 0, config.lanes > 1 ? fills : 0,
       Family::kFillsCounters},
      {"saturation", write_saturation_case, 3, fills, Family::kFillsCounters},
  };
}

// An even seed gives GL calls. Odd seeds alternate between random bus traffic and a part of a
// directed test.
cases::Pick StatisticsUnit::case_of_seed(std::uint32_t seed, const Config& config) const {
  // The count is coprime to the number of rotated configurations, so each test runs on all of them.
  constexpr auto kDirected = std::to_array<std::string_view>(
      {"overlap", "waits", "resets", "bytes", "low-carries", "bits", "overlap", "streams", "bins",
       "saturation", "repeats", "decode", "lane-sum"});
  constexpr std::uint32_t kRoundsBetweenLongRuns = 25;
  if (seed % 4 != 3) return {seed % 2 == 0 ? "gl" : "bus", seed};

  const std::uint32_t turn = seed / 4;
  const std::uint32_t round = turn / kDirected.size();
  std::string_view name = kDirected[turn % kDirected.size()];
  if (name == "low-carries" && round % kRoundsBetweenLongRuns == kRoundsBetweenLongRuns - 1)
    name = "carries";
  if ((name == "saturation" || name == "lane-sum") && config.counter_bits > cases::kQuickCountBits)
    name = "overlap";
  // The overlap test has the most parts, so each of its turns in a round takes a different one.
  return {name, static_cast<std::uint32_t>(round +
                                           (name == "overlap" ? turn % kDirected.size() * 5 : 0))};
}

std::vector<std::string> StatisticsUnit::not_checked(cases::Level level,
                                                     const Description& unit) const {
  const unsigned bits = cases::count_bits_of(level);
  if (level == cases::Level::kDeep || unit.config.counter_bits <= bits) return {};
  return {fmt::format(
      "Counts went up to 2^{} in each lane, so higher carries, saturation and the SATURATED "
      "flags were not checked; level deep goes past the largest count.",
      bits)};
}

void StatisticsUnit::plan_coverage(Coverage& coverage, const Description& unit,
                                   unsigned count_bits) const {
  Checker(unit, {.count_bits = count_bits}).add_coverage_to(coverage, true);
}

std::vector<std::unique_ptr<CoverGroup>> StatisticsUnit::cover_groups(Crosses& plan,
                                                                      const Goal& goal) const {
  std::vector<std::unique_ptr<CoverGroup>> groups;
  groups.push_back(std::make_unique<StatisticsCoverage>(plan, goal));
  groups.push_back(std::make_unique<WaitCoverage>(plan, inputs()));
  return groups;
}

}  // namespace glimu
