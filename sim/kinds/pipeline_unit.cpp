#include "kinds/pipeline_unit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "cases/families.hpp"
#include "coverage/stage_coverage.hpp"

namespace glimu {

std::vector<cases::Family> PipelineUnit::families(const Description& unit) const {
  using namespace cases;
  const Config& config = unit.config;
  std::vector<Family> all = StatisticsUnit::families(unit);
  // Fewer cases, since the pipeline simulates more slowly.
  std::ranges::find(all, "bus", &Family::name)->standard /= 3;
  std::ranges::find(all, "overlap", &Family::name)->standard /= 2;
  const unsigned sizes = config.stages->max_filter * config.stages->max_filter;
  const unsigned tables = 3 * (std::countr_zero(config.stages->max_table) + 1);
  all.insert(
      all.end(),
      {
          {"stages", write_stages_case, 24, 300, Family::kRandom},
          {"gl-stages", write_gl_stages_case, 4, 40},
          {"filters", write_filters_case, std::min(sizes, 16U), 2 * sizes},
          {"tables", write_tables_case, 9, tables},
          {"arithmetic", write_arithmetic_case, kArithmeticParts, 4 * kArithmeticParts},
          {"lines", write_lines_case, 1, kLinesParts},
          {"broken-frames", write_broken_frames_case, 3, 12},
          {"mid-frame", write_mid_frame_case, 0, 2 * kMidFrameParts},
          {"stage-decode", write_stage_decode_case, kStageDecodeParts, 2 * kStageDecodeParts},
      });
  return all;
}

cases::Pick PipelineUnit::case_of_seed(std::uint32_t seed, const Config& config) const {
  // Both moduli are coprime to the number of rotated configurations.
  constexpr auto kStageFamilies = std::to_array<std::string_view>(
      {"stages", "filters", "gl-stages", "stages", "tables", "mid-frame", "stages", "filters",
       "arithmetic", "stages", "broken-frames", "gl-stages", "stage-decode", "filters", "mid-frame",
       "stages", "lines"});
  if (seed % 5 == 0) return StatisticsUnit::case_of_seed(seed, config);
  return {kStageFamilies[seed % kStageFamilies.size()], cases::Random(seed).below(1 << 16)};
}

std::vector<std::string> PipelineUnit::not_checked(cases::Level level,
                                                   const Description& unit) const {
  std::vector<std::string> sentences = StatisticsUnit::not_checked(level, unit);
  sentences.push_back(fmt::format("No frame had more than about {} rows.",
                                  level == cases::Level::kQuick ? "ten" : "65,536"));
  return sentences;
}

std::vector<std::unique_ptr<CoverGroup>> PipelineUnit::cover_groups(Crosses& plan,
                                                                    const Goal& goal) const {
  std::vector<std::unique_ptr<CoverGroup>> groups = StatisticsUnit::cover_groups(plan, goal);
  groups.push_back(std::make_unique<StageCoverage>(plan, goal.config));
  return groups;
}

}  // namespace glimu
