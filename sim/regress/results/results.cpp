#include "results/results.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

// The plan's own cases or those of a set, and the place of one case among them.
struct CaseList {
  CaseList(const Plan& plan, std::size_t index)
      : set(plan.set_of(index)),
        scripts(set != nullptr ? set->scripts : plan.scripts.size()),
        generated(set != nullptr ? set->generated : plan.generated),
        place(set != nullptr ? index - set->first_case : index) {}

  const ParameterSet* set;
  std::size_t scripts;
  const std::vector<std::string>& generated;
  std::size_t place;
};

void note_unfit_scripts(const Results& results, std::vector<std::string>& sentences) {
  std::uint64_t answers = 0;
  std::size_t scripts = 0;
  std::set<std::string> skipped;
  for (const CaseResult& result : results.cases) {
    answers += result.answers_excused;
    scripts += result.answers_excused != 0 ? 1 : 0;
    if (result.status == "skipped") skipped.insert(results.plan.stimulus_of(result.index));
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

void Plan::add(ParameterSet set) {
  set.first_case = sets.empty() ? 0 : cases();
  sets.push_back(std::move(set));
}

std::size_t Plan::cases() const {
  if (sets.empty()) return scripts.size() + generated.size() + seeds;
  return sets.back().first_case + sets.back().scripts + sets.back().generated.size() + seeds;
}

const ParameterSet* Plan::set_of(std::size_t index) const {
  if (sets.empty()) return nullptr;
  return &*std::prev(std::ranges::upper_bound(sets, index, {}, &ParameterSet::first_case));
}

std::uint32_t Plan::shard_of(std::size_t index) const {
  if (sets.empty()) return index % shards;
  // Each round starts one shard later. Otherwise every other shard would get all the pipelines.
  const std::size_t set = set_of(index) - sets.data();
  return (set + set / shards) % shards;
}

bool Plan::is_script(std::size_t index) const {
  const CaseList list(*this, index);
  return list.place < list.scripts;
}

std::optional<std::uint32_t> Plan::seed_of(std::size_t index) const {
  const CaseList list(*this, index);
  const std::size_t named = list.scripts + list.generated.size();
  if (list.place < named) return std::nullopt;
  return first_seed + (list.place - named);
}

std::string Plan::stimulus_of(std::size_t index) const {
  if (const auto seed = seed_of(index)) return fmt::format("seed-{}", *seed);
  const CaseList list(*this, index);
  return is_script(index) ? scripts[list.place] : list.generated[list.place - list.scripts];
}

std::string Plan::name_of(std::size_t index) const {
  return stimulus_of(index) + (sets.empty() ? "" : " [" + set_of(index)->name + ']');
}

std::string Plan::stem_of(std::size_t index) const {
  const std::string name = stimulus_of(index);
  // Two scripts in different folders may have the same name.
  if (is_script(index)) return fmt::format("{}-{}", stem_for(name), index);
  return sets.empty() ? name : fmt::format("set-{}-{}", set_of(index) - sets.data() + 1, name);
}

std::string Plan::run_command(const Path& script, std::size_t index) const {
  return fmt::format("{} run {}{}{}", program_name(), shell_quoted(script.string()), options,
                     sets.empty() ? "" : set_of(index)->options);
}

std::string Plan::rerun_command(std::size_t index) const {
  const auto regress = [&](const std::string& cases) {
    return fmt::format("{} regress {}{}{} --out glimu-out/rerun", program_name(), cases, options,
                       sets.empty() ? "" : set_of(index)->options);
  };
  if (const auto seed = seed_of(index))
    return regress(fmt::format("--first-seed {} --seeds 1", *seed));
  if (!is_script(index))
    return run_command(Path(failures_folder) / (stem_of(index) + ".gl"), index);
  if (sets.empty()) return run_command(stimulus_of(index), index);
  // `glimu run` would also insist on the answers that do not hold for the set.
  return regress(shell_quoted(stimulus_of(index)) + " --random-parameters 1");
}

std::size_t Results::count(std::string_view status) const {
  return std::ranges::count(cases, status, &CaseResult::status);
}

std::size_t Results::failed() const {
  return cases.size() - std::ranges::count_if(cases, &CaseResult::passed) - count("missing");
}

bool Results::passed() const {
  return count("passed") != 0 && std::ranges::all_of(cases, &CaseResult::passed) &&
         !lacks_coverage();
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
  return plan.stimulus_of(result.index);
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
