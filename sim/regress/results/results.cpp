#include "results/results.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

void note_unfit_scripts(const Results& results, std::vector<std::string>& sentences) {
  std::uint64_t answers = 0;
  std::size_t scripts = 0;
  std::set<std::string> skipped;
  for (const CaseResult& result : results.cases) {
    answers += result.answers_excused;
    scripts += result.answers_excused != 0 ? 1 : 0;
    if (result.status == "skipped") skipped.insert(results.plan.name_of(result.index));
  }
  if (answers != 0) {
    sentences.push_back(
        fmt::format("{} in {} did not apply, since other parameters give other results.",
                    counted(answers, "answer"), counted(scripts, "script run")));
  }
  if (!skipped.empty()) {
    sentences.push_back(fmt::format("Skipped {} that the parameters do not allow: {}.",
                                    counted(results.count("skipped"), "script run"),
                                    fmt::join(skipped, ", ")));
  }
}

}  // namespace

std::optional<std::uint32_t> Plan::seed_of(std::size_t index) const {
  const std::size_t named = scripts.size() + generated.size();
  if (index < named) return std::nullopt;
  return first_seed + (index - named);
}

std::string Plan::name_of(std::size_t index) const {
  const auto seed = seed_of(index);
  if (seed) return fmt::format("seed-{}", *seed);
  return is_script(index) ? scripts[index] : generated[index - scripts.size()];
}

std::string Plan::run_command(const Path& script) const {
  return fmt::format("{} run {}{}", program_name(), shell_quoted(script.string()), options);
}

std::string Plan::rerun_command(std::size_t index) const {
  const auto seed = seed_of(index);
  if (is_script(index)) return run_command(scripts[index]);
  if (!seed) return run_command(Path(failures_folder) / (name_of(index) + ".gl"));
  return fmt::format("{} regress --first-seed {} --seeds 1{} --out glimu-out/rerun", program_name(),
                     *seed, options);
}

std::size_t Results::count(std::string_view status) const {
  return std::ranges::count(cases, status, &CaseResult::status);
}

std::size_t Results::failed() const {
  return cases.size() - std::ranges::count_if(cases, &CaseResult::passed) - count("missing");
}

bool Results::passed() const {
  return std::ranges::all_of(cases, &CaseResult::passed) && !lacks_coverage();
}

std::uint64_t Results::cycles() const {
  std::uint64_t sum = 0;
  for (const CaseResult& result : cases) sum += result.cycles;
  return sum;
}

std::string Results::reset() const {
  for (const char* style : {"async", "sync"}) {
    if (std::ranges::count(cases, style, &CaseResult::reset) != 0) return style;
  }
  return "";
}

bool Results::lacks_coverage() const {
  return std::ranges::any_of(plan.required_coverage, [&](const std::string& kind) {
    return !coverage.kinds.contains(kind) || !coverage.kinds.at(kind).missed.empty();
  });
}

std::vector<Failure> Results::failures() const {
  // Show a case that has been diagnosed, or else the quickest one.
  const auto rank = [](const CaseResult* result) {
    return std::pair(!result->is_shrunk(), result->cycles);
  };
  std::vector<Failure> failures;
  std::map<std::string, std::size_t> places;
  for (const CaseResult& result : cases) {
    if (result.passed() || result.status == "missing") continue;
    const auto [place, added] = places.emplace(result.symptom, failures.size());
    if (added || plan.level.empty()) {
      failures.push_back({&result});
      continue;
    }
    Failure& failure = failures[place->second];
    ++failure.alike;
    if (rank(&result) < rank(failure.result)) failure.result = &result;
  }
  if (!plan.level.empty())
    std::ranges::stable_sort(failures, {}, [&](const Failure& one) { return rank(one.result); });
  return failures;
}

std::string Results::reproducer(const CaseResult& result) const {
  for (const char* kind : {"reproducer", "script"}) {
    if (result.files.contains(kind)) return folder / result.files.at(kind);
  }
  return plan.name_of(result.index);
}

std::vector<std::string> Results::not_checked() const {
  std::vector<std::string> sentences = plan.not_checked;
  if (const std::size_t missing = count("missing"); missing != 0)
    sentences.push_back(fmt::format("{} did not run.", counted(missing, "case")));
  note_unfit_scripts(*this, sentences);
  std::uint64_t cut = 0;
  for (const CaseResult& result : cases) cut += result.overlaps_cut;
  if (cut != 0) {
    sentences.push_back(
        fmt::format("{} ended early, where the scoreboard had too many orders of events to follow.",
                    counted(cut, "overlap")));
  }
  for (const auto& [name, kind] : coverage.kinds) {
    std::vector<std::string> groups;
    for (const auto& [path, group] : coverage.groups) {
      if (path.starts_with(name + '/') && !group.missed.empty())
        groups.push_back(fmt::format("{} ({})", path.substr(name.size() + 1), group.missed.size()));
    }
    if (groups.empty()) continue;
    sentences.push_back(
        fmt::format("No passing case hit {} of {}: {}.", grouped(kind.missed.size()),
                    counted(kind.total(), name + " coverage point"), fmt::join(groups, ", ")));
  }
  return sentences;
}

}  // namespace glimu::regress
