#include "cases/catalogue.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "cases/families.hpp"
#include "support/errors.hpp"

namespace glimu::cases {
namespace {

std::string script_of(std::string_view name, std::uint32_t number, std::uint32_t seed,
                      const Description& unit) {
  const std::vector<Family> all = unit.kind->families(unit);
  const auto family = std::ranges::find(all, name, &Family::name);
  if (family == all.end()) throw InputError("there is no generated case '{}-{}'", name, number);
  CaseWriter writer(number, static_cast<std::uint64_t>(family - all.begin()) << 32 | seed,
                    unit.config, unit.timing);
  writer.block = unit.block.get();
  const std::string setup =
      unit.block
          ? ""
          : fmt::format("rules {}\nconfig {}\n", writer.random.pick({"man", "spec"}), unit.name);
  writer.text = fmt::format("# Generated: {}-{}\n{}seed {}\n\n", name, number, setup, seed);
  family->write(writer);
  return writer.text + "glimuInspect()\n";
}

}  // namespace

std::string named_script(const std::string& name, const Description& unit) {
  const std::size_t dash = name.rfind('-');
  std::uint32_t number = 0;
  std::from_chars(name.data() + dash + 1, name.data() + name.size(), number);
  return script_of(name.substr(0, dash), number, number, unit);
}

std::vector<std::string> rotated_configs(bool pipelines) {
  std::vector<std::string> names{"default", "wide", "small"};
  if (pipelines) names.insert(names.end(), {"full", "hd"});
  return names;
}

std::string config_of_seed(std::uint32_t seed, bool pipelines) {
  return rotated_configs(pipelines)[pipelines && seed % 7 == 6 ? 3 + seed / 7 % 2 : seed % 3];
}

std::string random_script(std::uint32_t seed, const Description& unit) {
  const auto [family, number] = unit.kind->case_of_seed(seed, unit.config);
  return script_of(family, number, seed, unit);
}

std::vector<std::string> cases_of(Level level, const Description& unit) {
  const Reach reach(unit.config, unit.timing);
  std::multimap<std::uint32_t, std::string> by_round;
  for (const Family& family : unit.kind->families(unit)) {
    std::uint32_t count = level == Level::kQuick ? family.quick : family.standard;
    if (level == Level::kDeep && family.style != Family::kSingle) count *= 4;
    if (family.style == Family::kRandom) count = (count + reach.thinning() - 1) / reach.thinning();
    if (family.style == Family::kFillsCounters && unit.config.counter_bits > count_bits_of(level))
      count = level == Level::kDeep ? std::min(count, 1U) : 0;
    for (std::uint32_t number = 0; number < count; ++number)
      by_round.emplace(number, fmt::format("{}-{}", family.name, number));
    for (const std::uint32_t number :
         level == Level::kQuick ? family.also_quick : std::vector<std::uint32_t>())
      by_round.emplace(number, fmt::format("{}-{}", family.name, number));
  }
  std::vector<std::string> names;
  for (const auto& [round, name] : by_round) names.push_back(name);
  return names;
}

std::vector<std::string> sample_of_cases(std::uint32_t seed, const Description& unit) {
  Random random(seed);
  std::vector<std::string> names;
  for (const Family& family : unit.kind->families(unit)) {
    if (family.standard == 0 || family.style == Family::kLong ||
        (family.style == Family::kFillsCounters && unit.config.counter_bits > kQuickCountBits))
      continue;
    // Where a family goes through sizes, its first and last cases have the two ends.
    std::set<std::uint32_t> numbers{0, family.standard - 1};
    const std::uint32_t start = random.below(family.standard);
    for (std::uint32_t i = 0; i < std::clamp(family.quick / 2, 1U, 4U); ++i)
      numbers.insert((start + i) % family.standard);
    for (const std::uint32_t number : numbers)
      names.push_back(fmt::format("{}-{}", family.name, number));
  }
  return names;
}

std::vector<std::string> not_checked(Level level, const Description& unit) {
  std::vector<std::string> sentences = Reach(unit.config, unit.timing).not_checked();
  if (level == Level::kQuick) {
    sentences.emplace_back(
        "Level quick runs only a few cases of each kind of traffic; standard runs them all.");
  }
  for (std::string& sentence : unit.kind->not_checked(level, unit))
    sentences.push_back(std::move(sentence));
  if (unit.block) return sentences;
  sentences.push_back(fmt::format(
      "No configuration but {} was checked; --config and -G choose others.", unit.name));
  return sentences;
}

}  // namespace glimu::cases
