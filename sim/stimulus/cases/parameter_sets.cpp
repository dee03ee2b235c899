#include "cases/parameter_sets.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "cases/random.hpp"

namespace glimu::cases {
namespace {

using SetValues = std::vector<std::uint32_t>;

// In a corner, these stand for the ends of what the other values allow.
constexpr std::uint32_t kLeast = 0, kMost = UINT32_MAX;

// LANES, MAX_WIDTH, COUNTER_BITS and FRAC_BITS.
const std::vector<SetValues> kTopCorners{
    {kLeast, kLeast, kLeast, kLeast}, {kMost, kMost, kMost, kMost},
    {2, kMost, kLeast, kLeast},       {4, kLeast, kMost, kMost},
    {kMost, kLeast, kLeast, kMost},   {kLeast, kMost, kMost, kLeast},
};

// MAX_WIDTH, COUNTER_BITS, FRAC_BITS, MAX_FILTER, MAX_LINE, MAX_TABLE, INTEGER_BITS and
// FACTOR_FRAC_BITS.
const std::vector<SetValues> kPipelineCorners{
    {kLeast, kLeast, kLeast, kLeast, kLeast, kLeast, kLeast, kLeast},
    {kMost, kMost, kMost, kMost, kMost, kMost, kMost, kMost},
    {kMost, kMost, kLeast, 4, kMost, kMost, kMost, kMost},
    {kLeast, kLeast, kMost, 5, kLeast, kLeast, kLeast, kLeast},
    // The fewest fraction bits that allow the largest table, and then the finest coefficient.
    {kLeast, kMost, 17, 6, kLeast, kMost, kMost, kMost},
    {kMost, kLeast, 25, 3, kMost, kLeast, kLeast, kMost},
};

bool is_legal(const Config& config) try {
  check_config(config);
  return true;
} catch (const std::invalid_argument&) {
  return false;
}

// The endless sequence of one top's sets.
class SetSequence {
 public:
  // It starts from the values that restrict the others least.
  SetSequence(bool has_stages, const ParameterValues& pinned)
      : corners_(has_stages ? kPipelineCorners : kTopCorners),
        pinned_(pinned),
        random_(has_stages ? 2 : 1) {
    if (has_stages) start_.stages = StageConfig{.max_table = 2, .factor_frac_bits = 2};
    start_ = with_values(start_, pinned);
  }

  /// `values` gets the same set, in the data sheet's order.
  Config next(SetValues& values) {
    Config config = start_;
    for (const ParameterRange& range : parameter_ranges()) {
      if (!range.belongs_to(config)) continue;
      if (!pinned_.contains(range.name))
        range.in(config) = choose(choices_for(range, config), values.size());
      values.push_back(range.of(config));
    }
    ++drawn_;
    return config;
  }

 private:
  static SetValues choices_for(const ParameterRange& range, Config config) {
    SetValues choices;
    for (std::uint32_t& value = range.in(config) = range.least; value <= range.most;
         value += range.is_power_of_two ? value : 1) {
      if (is_legal(config)) choices.push_back(value);
    }
    return choices;
  }

  std::uint32_t choose(const SetValues& choices, std::size_t column) {
    if (drawn_ < corners_.size())
      return std::clamp(corners_[drawn_][column], choices.front(), choices.back());
    // The ends come more often, so that they also meet in other combinations.
    if (random_.one_in(6)) return random_.pick({choices.front(), choices.back()});
    return random_.pick(choices);
  }

  const std::vector<SetValues>& corners_;
  const ParameterValues& pinned_;
  Random random_;
  Config start_;
  std::size_t drawn_ = 0;
};

}  // namespace

std::vector<Config> parameter_sets(std::size_t count, Tops tops, const ParameterValues& pinned) {
  std::vector<SetSequence> sequences;
  for (const Tops top : {Tops::kTop, Tops::kPipeline}) {
    try {
      if (tops == top || tops == Tops::kBoth) sequences.emplace_back(top != Tops::kTop, pinned);
    } catch (const std::invalid_argument&) {
      if (sequences.empty() && (tops == top || top == Tops::kPipeline)) throw;
    }
  }
  constexpr unsigned kMostRepeats = 1000;
  std::vector<Config> sets;
  std::set<SetValues> seen;
  for (std::size_t turn = 0, repeats = 0; sets.size() < count && repeats < kMostRepeats; ++turn) {
    SetValues values;
    const Config config = sequences[turn % sequences.size()].next(values);
    repeats = seen.insert(values).second ? 0 : repeats + 1;
    if (repeats == 0) sets.push_back(config);
  }
  return sets;
}

}  // namespace glimu::cases
