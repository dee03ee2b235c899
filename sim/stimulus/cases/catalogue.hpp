// Generated cases. Each is a script, so it runs, shrinks and reruns like any other, and its text is
// the same on any machine.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "glimu/config.hpp"
#include "glimu/timing.hpp"

namespace glimu::cases {

/// The unit that a case is written for.
struct Subject {
  std::string config = "default";
  TimingConstants timing{};
};

/// The script of a case such as "overlap-12". Throws InputError if there is none of that name.
std::string named_script(const std::string& name, const Subject& subject);

/// The case that tries each timing rule once.
inline constexpr const char* kRulesCase = "rules-0";

/// Seeds take these in turn, unless one configuration is asked for. With `pipelines`, one in seven
/// is for one of those.
std::vector<std::string> rotated_configs(bool pipelines);
std::string config_of_seed(std::uint32_t seed, bool pipelines);

/// An even seed gives GL calls. An odd one gives random bus traffic or a part of a sweep, in turn.
std::string random_script(std::uint32_t seed, const Subject& subject);

/// The highest bit that `standard` carries into, and the widest counter that it saturates.
inline constexpr unsigned kStandardCountBits = 24;

enum class Level { kQuick, kStandard, kDeep };
inline constexpr std::array<std::string_view, 3> kLevelNames{"quick", "standard", "deep"};

/// The names of a level's cases. The families take turns, so that any kind of fault shows early.
std::vector<std::string> cases_of(Level level, const Subject& subject);

/// What a level leaves out, a sentence for each thing.
std::vector<std::string> not_checked(Level level, const Subject& subject);

}  // namespace glimu::cases
