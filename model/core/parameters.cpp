#include "core/parameters.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

namespace glimu {
namespace {

template <std::uint32_t Config::*Member>
std::uint32_t& in_top(Config& config) {
  return config.*Member;
}

template <std::uint32_t StageConfig::*Member>
std::uint32_t& in_stages(Config& config) {
  return config.stages.value().*Member;
}

using enum ParameterRange::Owner;

constexpr std::array<ParameterRange, 9> kRanges{{
    {"LANES", kTop, 1, 8, true, in_top<&Config::lanes>},
    {"MAX_WIDTH", kBoth, 2, 65536, true, in_top<&Config::max_width>},
    {"COUNTER_BITS", kBoth, 2, 32, false, in_top<&Config::counter_bits>},
    {"FRAC_BITS", kBoth, 2, 30, false, in_top<&Config::frac_bits>},
    {"MAX_FILTER", kPipeline, 2, 7, false, in_stages<&StageConfig::max_filter>},
    {"MAX_LINE", kPipeline, 8, 65536, true, in_stages<&StageConfig::max_line>},
    {"MAX_TABLE", kPipeline, 2, 65536, true, in_stages<&StageConfig::max_table>},
    {"INTEGER_BITS", kPipeline, 3, 8, false, in_stages<&StageConfig::integer_bits>},
    {"FACTOR_FRAC_BITS", kPipeline, 2, 24, false, in_stages<&StageConfig::factor_frac_bits>},
}};

void insist(bool holds, const std::string& rule, std::uint32_t value) {
  if (!holds) throw std::invalid_argument(rule + ", not " + std::to_string(value));
}

}  // namespace

bool ParameterRange::allows(std::uint64_t value) const {
  return value >= least && value <= most && (!is_power_of_two || std::has_single_bit(value));
}

std::string ParameterRange::rule() const {
  return std::string(name) + " must be " + (is_power_of_two ? "a power of two from " : "") +
         std::to_string(least) + " to " + std::to_string(most);
}

std::span<const ParameterRange> parameter_ranges() { return kRanges; }

const ParameterRange* find_parameter(std::string_view name) {
  const auto* range = std::ranges::find(kRanges, name, &ParameterRange::name);
  return range != kRanges.end() ? range : nullptr;
}

void check_config(const Config& config) {
  for (const ParameterRange& range : kRanges) {
    if (range.belongs_to(config) && !range.allows(range.of(config)))
      insist(false, range.rule(), range.of(config));
  }
  if (!config.stages) return;
  const std::string bits = std::to_string(config.frac_bits);
  insist(config.lanes == 1, "a pipeline has one lane", config.lanes);
  insist(config.stages->max_table >> config.frac_bits == 0,
         "MAX_TABLE must be below 2^FRAC_BITS, which is 2^" + bits, config.stages->max_table);
  insist(config.stages->factor_frac_bits < config.frac_bits,
         "FACTOR_FRAC_BITS must be below FRAC_BITS, which is " + bits,
         config.stages->factor_frac_bits);
}

Config with_values(Config config, const ParameterValues& values) {
  for (const auto& [name, value] : values) {
    const ParameterRange* range = find_parameter(name);
    if (range == nullptr || !range->belongs_to(config)) {
      throw std::invalid_argument(
          (config.stages ? "glimu_pipeline has no parameter " : "glimu_top has no parameter ") +
          name + (range != nullptr && !config.stages ? "; it is one of full and hd" : ""));
    }
    range->in(config) = value;
  }
  check_config(config);
  return config;
}

}  // namespace glimu
