// A regression's plan and its results.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "library/manifest.hpp"
#include "results/coverage.hpp"

namespace glimu::regress {

/// One of the sets of `--random-parameters`, and the cases that it has besides the plan's seeds.
struct ParameterSet {
  std::string name;     ///< As a description has it.
  std::string options;  ///< They give every parameter.
  std::map<std::string, std::uint32_t> parameters;
  std::size_t scripts = 0;  ///< It runs this many of the plan's, from the first.
  std::vector<std::string> generated{};
  std::size_t first_case = 0;
};

/// The cases of a run: the scripts, the generated ones, and then the seeds. If there are sets of
/// parameters, each set in turn has such cases.
struct Plan {
  std::vector<std::string> scripts;
  std::uint32_t first_seed = 1;
  std::uint32_t seeds = 0;
  std::uint32_t shards = 1;
  std::string options;  ///< Command-line options, each preceded by a space.
  std::vector<Waiver> waivers;
  std::vector<std::string> required_coverage;  ///< The kinds that must reach 100%.

  // Results from version 1.0.0 lack the fields below.
  std::vector<std::string> generated{};  ///< Names from cases/catalogue.hpp.
  std::string failures_folder{};         ///< Where their scripts go if they fail.
  std::string level{};                   ///< Set only by `glimu verify`.
  std::string timing{};                  ///< As `timing_in_words` gives it.
  std::vector<std::string> not_checked{};
  std::string version{}, design{}, configs{};  ///< In words, for people.

  // Those from 1.1.0 lack these too.
  std::map<std::string, std::uint32_t> parameters{};  ///< Empty if the seeds have several sets.
  std::map<std::string, std::string> ports{};         ///< By role.
  std::string measured{};  ///< The options that pin what was read from the RTL, but for its timing.
  std::map<std::string, std::string> block{};  ///< A single block's `kind` and settings.

  std::vector<ParameterSet> sets{};

  /// Appends a set, whose cases follow all the others. `seeds` must be final.
  void add(ParameterSet set);

  [[nodiscard]] std::size_t cases() const;
  /// Null if the plan has no sets.
  [[nodiscard]] const ParameterSet* set_of(std::size_t index) const;
  /// The shards take the cases in turn, or else whole sets, so that each set is built once.
  [[nodiscard]] std::uint32_t shard_of(std::size_t index) const;
  [[nodiscard]] bool is_script(std::size_t index) const;
  [[nodiscard]] std::optional<std::uint32_t> seed_of(std::size_t index) const;
  /// A script's path, or a name such as "overlap-12" or "seed-3".
  [[nodiscard]] std::string stimulus_of(std::size_t index) const;
  /// The same, with its set.
  [[nodiscard]] std::string name_of(std::size_t index) const;
  /// The name of a failure's files, without an extension.
  [[nodiscard]] std::string stem_of(std::size_t index) const;
  /// The command that runs a script as this case was run.
  [[nodiscard]] std::string run_command(const Path& script, std::size_t index) const;
  /// The command that runs one case alone, and leaves this run's reports as they are.
  [[nodiscard]] std::string rerun_command(std::size_t index) const;
};

inline constexpr std::uint32_t kMaxSeeds = 10'000'000;
inline constexpr std::uint32_t kMaxParameterSets = 5000;
inline constexpr std::uint32_t kMaxShards = 10'000;

struct CaseResult {
  std::size_t index = 0;
  /// "passed", "skipped", "failed", "error" (bad input), "crashed", "timeout" or "missing".
  std::string status = "missing";
  std::string message;  ///< Why it failed or was skipped, or else any warnings.
  std::uint64_t cycles = 0;
  std::uint64_t pixels = 0;
  double seconds = 0;
  std::map<std::string, std::string> files;  ///< By kind, relative to the run's folder.
  Coverage coverage;
  std::string symptom{};  ///< What went wrong, without case-specific details, for grouping.
  std::uint64_t overlaps_cut = 0;
  std::string cause{};  ///< The symptom in words.
  std::string reset{};  ///< "sync" or "async", if a reset has shown which.
  /// The expectations that do not hold for its parameters.
  std::uint64_t answers_excused = 0;

  /// A case that was skipped does not fail the run either.
  [[nodiscard]] bool passed() const { return status == "passed" || status == "skipped"; }
  [[nodiscard]] bool is_shrunk() const { return files.contains("reproducer"); }
};

/// A failed case, and how many others failed in the same way.
struct Failure {
  const CaseResult* result;
  std::size_t alike = 0;
};

struct Results {
  Plan plan;
  Path folder;
  std::string rtl;  ///< A digest of the RTL's sources, or empty.
  std::vector<design::Source> sources;
  std::vector<std::string> warnings;  ///< From reading the sources.
  std::vector<std::string> logs;      ///< Files in the folder, with what the RTL printed.
  std::vector<CaseResult> cases;      ///< One for each case of the plan.
  CoverageSummary coverage;

  [[nodiscard]] std::size_t count(std::string_view status) const;
  /// The cases that ran, and did not pass.
  [[nodiscard]] std::size_t failed() const;
  [[nodiscard]] std::uint64_t cycles() const;
  /// "async" if any case found that, or else "sync" if any case found that, or else empty.
  [[nodiscard]] std::string reset() const;
  /// Whether a required kind of coverage was not measured, or has a point neither hit nor waived.
  [[nodiscard]] bool lacks_coverage() const;
  [[nodiscard]] bool passed() const;
  /// `glimu regress` lists every failed case. `glimu verify` lists one for each symptom.
  [[nodiscard]] std::vector<Failure> failures() const;
  /// A script that shows the failure: the shrunk one, or else the whole case.
  [[nodiscard]] std::string reproducer(const CaseResult& result) const;
  /// One sentence for each thing that the run did not check.
  [[nodiscard]] std::vector<std::string> not_checked() const;
};

}  // namespace glimu::regress
