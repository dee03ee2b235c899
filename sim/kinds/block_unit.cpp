#include "kinds/block_unit.hpp"

#include <fmt/core.h>

#include "cases/block_families.hpp"
#include "checker/block_checker.hpp"
#include "description/block_settings.hpp"
#include "script/interpreter.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

constexpr unsigned kQuickBlockCountBits = 17;

unsigned block_count_bits(cases::Level level, const Block& block) {
  return level == cases::Level::kQuick      ? kQuickBlockCountBits
         : level == cases::Level::kStandard ? cases::kStandardCountBits
                                            : std::min(std::ranges::max(block.out_bits), 34U);
}

class BlockUnit final : public UnitKind {
 public:
  [[nodiscard]] std::string_view top() const override { return ""; }
  [[nodiscard]] std::vector<Parameter> parameters(const Config& /*config*/) const override {
    return {};
  }
  [[nodiscard]] bool has_stages() const override { return false; }
  [[nodiscard]] std::vector<std::string> script_folders() const override { return {}; }

  [[nodiscard]] std::vector<cases::Family> families(const Description& unit) const override {
    using namespace cases;
    const Block& block = *unit.block;
    // A large frame is a whole case's time, so there are fewer of them.
    const std::uint32_t many = std::clamp<std::uint64_t>(
        2'000'000 / (std::uint64_t{block.set.size[0]} * block.set.size[1] / block.lanes + 1), 1,
        12);
    std::vector<Family> all{
        {"probe", write_block_probe, kBlockProbes, kBlockProbes, Family::kSingle},
        {"random", write_block_random_case, 2, 4 * many},
        {"traffic", write_block_traffic_case, kBlockTrafficParts,
         kBlockTrafficParts * (1 + many / 3)}};
    const auto add = [&](bool applies, const Family& family) {
      if (applies) all.push_back(family);
    };
    const bool counts = block.kind == Block::kHistogram;
    const unsigned count_bits = counts ? std::ranges::max(block.out_bits) : 0;
    const auto reaches = [&](unsigned bit) {
      return counts && highest_block_count(block, count_bits) > std::uint64_t{1} << bit;
    };
    add(block.has(Block::kReset), {"resets", write_block_resets_case, 1, 2 * many});
    add(counts,
        {"repeats", write_block_repeats_case, kBlockRepeatsParts, kBlockRepeatsParts * many});
    add(counts, {"bins", write_block_bins_case, 1, 4});
    add(counts, {"low-carries",
                 [](CaseWriter& writer) { write_block_carries_case(writer, kQuickBlockCountBits); },
                 kBlockCarriesParts - 1, 2 * kBlockCarriesParts});
    add(reaches(kQuickBlockCountBits),
        {"carries",
         [](CaseWriter& writer) { write_block_carries_case(writer, kStandardCountBits); }, 0, 2,
         Family::kSingle});
    add(reaches(kStandardCountBits),
        {"saturation", [](CaseWriter& writer) { write_block_carries_case(writer, 34); }, 0, 1,
         Family::kFillsCounters});
    add(block.is_statistic(), {"leftovers", write_block_leftovers_case, 1, many});
    add(block.kind == Block::kMinmax, {"extremes", write_block_extremes_case, 3, 4 * many});
    add(block.kind == Block::kTable, {"entries", write_block_entries_case, 2, many});
    add(block.has_sums(), {"bits", write_block_bits_case, 2, 2 * many});
    add(block.has_sums(), {"largest", write_block_largest_case, 2, many + 1});
    add(block.has_sums(), {"ties", write_block_ties_case, 2, 2 * many});
    add(block.kind == Block::kFilter, {"borders", write_block_borders_case, 1, many});
    return all;
  }

  [[nodiscard]] cases::Pick case_of_seed(std::uint32_t seed,
                                         const Config& /*config*/) const override {
    return {"random", seed};
  }

  [[nodiscard]] std::vector<std::string> not_checked(cases::Level level,
                                                     const Description& unit) const override {
    const Block& block = *unit.block;
    if (block.kind != Block::kHistogram) return {};
    const unsigned bits = std::ranges::max(block.out_bits);
    const std::uint64_t highest = cases::highest_block_count(block, block_count_bits(level, block));
    if (highest >> bits != 0) return {};
    return {
        fmt::format("Counts went up to {}, so higher carries and saturation were not checked{}.",
                    grouped(highest),
                    highest == cases::highest_block_count(block, std::min(bits, 34U))
                        ? ""
                        : "; a higher level goes further")};
  }

  void plan_coverage(Coverage& coverage, const Description& unit,
                     unsigned /*count_bits*/) const override {
    BlockChecker::of(*unit.block, kDefaultWatchdog)->add_coverage_to(coverage, true);
  }
};

}  // namespace

Description describe(Block block) {
  static const BlockUnit kind;
  Description unit(std::string(block.kind_name()), kind, {});
  unit.block = std::make_shared<Block>(std::move(block));
  return unit;
}

Fit measure_settings(const Setup& setup, bool exact_only) {
  std::vector<Job> jobs;
  for (unsigned number = 0; number < cases::kBlockProbes; ++number) {
    const std::string name = fmt::format("probe-{}", number);
    const auto script = std::make_shared<script::Script>(
        script::parse(name, cases::named_script(name, setup.unit)));
    jobs.emplace_back([script](Unit& unit) { script::run(*script, {}, unit); });
  }
  return measure_block(setup, jobs, exact_only);
}

}  // namespace glimu
