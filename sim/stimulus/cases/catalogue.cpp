#include "cases/catalogue.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>

#include "cases/families.hpp"
#include "support/errors.hpp"

namespace glimu::cases {
namespace {

constexpr unsigned kQuickCountBits = 20;

struct Family {
  std::string_view name;
  void (*write)(CaseWriter&);
  std::uint32_t quick;
  std::uint32_t standard;  // `deep` has four times as many
  bool fills_counters = false;
};

std::vector<Family> families(const Config& config) {
  const unsigned widths = std::countr_zero(config.max_width) + 1;
  const unsigned fills = config.counter_bits <= kQuickCountBits ? 24 : 2;
  std::vector<Family> all{
      {"rules", write_rules_case, 1, 1},
      {"bus", write_bus_case, 24, config.stages ? 200U : 600},
      {"gl", write_gl_case, 8, 100},
      {"bytes", write_bytes_case, 2, 12},
      {"resets", write_resets_case, 2, 40},
      {"bits", write_bits_case, 1, 2 * std::max(config.lanes, 4U)},
      {"repeats", write_repeats_case, 1, 8},
      {"decode", write_decode_case, kDecodeParts, 6 * kDecodeParts},
      {"bins", write_bins_case, std::min(2 * widths, 12U), 4 * widths},
      {"waits", write_waits_case, kWaitsParts, 12 * kWaitsParts},
      {"overlap", write_overlap_case, 0, (config.stages ? 2 : 4) * kOverlapParts},
      {"streams", write_streams_case, 2, kStreamsParts},
      {"low-carries", [](CaseWriter& writer) { write_carries_case(writer, kQuickCountBits); }, 1,
       kCarriesParts},
      {"carries", [](CaseWriter& writer) { write_carries_case(writer, kStandardCountBits); }, 0,
       config.counter_bits > kQuickCountBits + 1 ? kCarriesParts : 0},
      {"lane-sum", write_lane_sum_case, config.lanes > 1 ? 1U : 0, config.lanes > 1 ? fills : 0,
       true},
      {"saturation", write_saturation_case, 3, fills, true},
  };
  if (!config.stages) return all;
  const unsigned sizes = config.stages->max_filter * config.stages->max_filter;
  const unsigned tables = 3 * (std::countr_zero(config.stages->max_table) + 1);
  all.insert(
      all.end(),
      {
          {"stages", write_stages_case, 24, 300},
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

Config config_of(const Subject& subject) { return find_config(subject.config).value(); }

std::string script_of(std::string_view name, std::uint32_t number, std::uint32_t seed,
                      const Subject& subject) {
  const Config config = config_of(subject);
  const std::vector<Family> all = families(config);
  const auto family = std::ranges::find(all, name, &Family::name);
  if (family == all.end()) throw InputError("there is no generated case '{}-{}'", name, number);
  CaseWriter writer(number, static_cast<std::uint64_t>(family - all.begin()) << 32 | seed, config,
                    subject.timing);
  writer.text = fmt::format("# Generated: {}-{}\nrules {}\nconfig {}\nseed {}\n\n", name, number,
                            writer.random.pick({"man", "spec"}), subject.config, seed);
  family->write(writer);
  return writer.text + "glimuInspect()\n";
}

}  // namespace

std::string named_script(const std::string& name, const Subject& subject) {
  const std::size_t dash = name.rfind('-');
  std::uint32_t number = 0;
  std::from_chars(name.data() + dash + 1, name.data() + name.size(), number);
  return script_of(name.substr(0, dash), number, number, subject);
}

std::vector<std::string> rotated_configs(bool pipelines) {
  std::vector<std::string> names{"default", "wide", "small"};
  if (pipelines) names.insert(names.end(), {"full", "hd"});
  return names;
}

std::string config_of_seed(std::uint32_t seed, bool pipelines) {
  return rotated_configs(pipelines)[pipelines && seed % 7 == 6 ? 3 + seed / 7 % 2 : seed % 3];
}

std::string random_script(std::uint32_t seed, const Subject& subject) {
  // A count that is prime to the number of rotated configurations brings each sweep to all of them.
  constexpr auto kDirected = std::to_array<std::string_view>(
      {"overlap", "waits", "resets", "bytes", "low-carries", "bits", "overlap", "streams", "bins",
       "saturation", "repeats", "decode", "lane-sum"});
  constexpr std::uint32_t kRoundsBetweenLongRuns = 25;
  const Config config = config_of(subject);
  // Both counts are prime to those of the rotation.
  constexpr auto kStageFamilies = std::to_array<std::string_view>(
      {"stages", "filters", "gl-stages", "stages", "tables", "mid-frame", "stages", "filters",
       "arithmetic", "stages", "broken-frames", "gl-stages", "stage-decode", "filters", "mid-frame",
       "stages", "lines"});
  if (config.stages && seed % 5 != 0) {
    return script_of(kStageFamilies[seed % kStageFamilies.size()], Random(seed).below(1 << 16),
                     seed, subject);
  }
  if (seed % 4 != 3) return script_of(seed % 2 == 0 ? "gl" : "bus", seed, seed, subject);

  const std::uint32_t turn = seed / 4;
  const std::uint32_t round = turn / kDirected.size();
  std::string_view name = kDirected[turn % kDirected.size()];
  if (name == "low-carries" && round % kRoundsBetweenLongRuns == kRoundsBetweenLongRuns - 1)
    name = "carries";
  if ((name == "saturation" || name == "lane-sum") && config.counter_bits > kQuickCountBits)
    name = "overlap";
  // The overlap sweep has the most parts, so its several turns in a round take different ones.
  return script_of(name, round + (name == "overlap" ? turn % kDirected.size() * 5 : 0), seed,
                   subject);
}

std::vector<std::string> cases_of(Level level, const Subject& subject) {
  const Config config = config_of(subject);
  const Reach reach(config, subject.timing);
  std::multimap<std::uint32_t, std::string> by_round;
  for (const Family& family : families(config)) {
    std::uint32_t count = level == Level::kQuick ? family.quick : family.standard;
    if (level == Level::kDeep && family.name != "rules") count *= 4;
    if (family.name == "bus" || family.name == "gl" || family.name == "stages")
      count = (count + reach.thinning() - 1) / reach.thinning();
    const unsigned most_bits = level == Level::kQuick ? kQuickCountBits : kStandardCountBits;
    if (family.fills_counters && config.counter_bits > most_bits)
      count = level == Level::kDeep ? std::min(count, 1U) : 0;
    for (std::uint32_t number = 0; number < count; ++number)
      by_round.emplace(number, fmt::format("{}-{}", family.name, number));
    // Each neighbour, with registers that change the stream, the table, the flags and nothing.
    if (family.name == "overlap" && level == Level::kQuick) {
      for (const unsigned part : {12, 13, 14, 15, 16, 19, 20, 24, 26, 29, 32, 44})
        by_round.emplace(part, fmt::format("overlap-{}", part));
    }
  }
  std::vector<std::string> names;
  for (const auto& [round, name] : by_round) names.push_back(name);
  return names;
}

std::vector<std::string> not_checked(Level level, const Subject& subject) {
  const Config config = config_of(subject);
  std::vector<std::string> sentences = Reach(config, subject.timing).not_checked();
  if (level == Level::kQuick) {
    sentences.emplace_back(
        "Level quick runs only a few cases of each kind of traffic; standard sweeps them whole.");
  }
  const unsigned bits = level == Level::kQuick ? kQuickCountBits : kStandardCountBits;
  if (level != Level::kDeep && config.counter_bits > bits) {
    sentences.push_back(fmt::format(
        "Counts went up to 2^{} in each lane, so higher carries, saturation and the SATURATED "
        "flags were not checked; level deep goes past the largest count.",
        bits));
  }
  if (config.stages)
    sentences.push_back(fmt::format("No frame had more than about {} rows.",
                                    level == Level::kQuick ? "ten" : "65,536"));
  sentences.push_back(fmt::format("No configuration but {} was checked; --config chooses another.",
                                  subject.config));
  return sentences;
}

}  // namespace glimu::cases
