// Generated cases. Each is a script, so it runs, shrinks and reruns like any other, and its text is
// the same on any machine.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "description/description.hpp"

namespace glimu::cases {

/// The script of a case such as "overlap-12". Throws InputError if there is none of that name.
std::string named_script(const std::string& name, const Description& unit);

/// The case that tries each timing rule once.
inline constexpr const char* kRulesCase = "rules-0";

/// Seeds rotate through these, unless one configuration is asked for. With `pipelines`, one seed in
/// seven runs on a pipeline.
std::vector<std::string> rotated_configs(bool pipelines);
std::string config_of_seed(std::uint32_t seed, bool pipelines);

/// The script that a seed generates.
std::string random_script(std::uint32_t seed, const Description& unit);

/// The highest count bit that level `standard` reaches, and the widest counter that it saturates.
inline constexpr unsigned kStandardCountBits = 24;
inline constexpr unsigned kQuickCountBits = 20;

enum class Level { kQuick, kStandard, kDeep };
inline constexpr std::array<std::string_view, 3> kLevelNames{"quick", "standard", "deep"};

constexpr unsigned count_bits_of(Level level) {
  return level == Level::kQuick ? kQuickCountBits : kStandardCountBits;
}

/// The names of a level's cases. The families are interleaved, so that any kind of bug shows early.
std::vector<std::string> cases_of(Level level, const Description& unit);

/// A few cases of each family, for one of many sets of parameters. They vary with the seed.
std::vector<std::string> sample_of_cases(std::uint32_t seed, const Description& unit);

/// What a level leaves out, a sentence for each thing.
std::vector<std::string> not_checked(Level level, const Description& unit);

}  // namespace glimu::cases
