// What a regression runs, what came of it, and the files that keep both.
#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "regress/coverage.hpp"

namespace glimu::regress {

/// The cases of a run: the scripts, and then the seeds. Shard i has every case whose index is i
/// modulo the number of shards.
struct Plan {
  std::vector<std::string> scripts;
  std::uint32_t first_seed = 1;
  std::uint32_t seeds = 0;
  std::uint32_t shards = 1;
  std::string options;  ///< As they would be typed again, each after a space.
  std::vector<Waiver> waivers;
  std::vector<std::string> required_coverage;  ///< The kinds that must be full.

  [[nodiscard]] std::size_t cases() const { return scripts.size() + seeds; }
  [[nodiscard]] std::optional<std::uint32_t> seed_of(std::size_t index) const;
  [[nodiscard]] std::string name_of(std::size_t index) const;
  /// The command that runs one case alone, and leaves this run's reports as they are.
  [[nodiscard]] std::string rerun_command(std::size_t index) const;
};

inline constexpr std::uint32_t kMaxSeeds = 10'000'000;
inline constexpr std::uint32_t kMaxShards = 10'000;

struct CaseResult {
  std::size_t index = 0;
  /// "passed", "failed", "error" (bad input), "crashed", "timeout" or "missing".
  std::string status = "missing";
  std::string message;
  std::uint64_t cycles = 0;
  std::uint64_t pixels = 0;
  double seconds = 0;
  std::map<std::string, std::string> files;  ///< By kind, relative to the run's folder.
  Coverage coverage;

  [[nodiscard]] bool passed() const { return status == "passed"; }
};

std::string serialize(const CaseResult& result);
CaseResult deserialize(std::string_view text);

/// One shard's results: a line for each, written as it finishes, so that a killed run loses none.
class ShardFile {
 public:
  ShardFile(const Path& folder, const Plan& plan, std::uint32_t shard);

  /// Stores only the coverage that is new to this shard.
  void add(CaseResult result);

 private:
  void write_line(const std::string& line);

  Path path_;
  std::ofstream file_;
  Coverage seen_;
};

/// The shard files in a folder.
std::vector<Path> shard_files(const Path& folder);

struct Results {
  Plan plan;
  std::vector<CaseResult> cases;  ///< One for each case of the plan.
  CoverageSummary coverage;

  [[nodiscard]] std::size_t count(std::string_view status) const;
  [[nodiscard]] std::uint64_t cycles() const;
  /// Whether a required kind of coverage was not measured, or has a point neither hit nor waived.
  [[nodiscard]] bool lacks_coverage() const;
  [[nodiscard]] bool passed() const { return count("passed") == cases.size() && !lacks_coverage(); }
};

/// Merges a folder's shards. Throws InputError if there are none, or if they are of different runs.
Results read_results(const Path& folder);

std::string json_report(const Results& results);

}  // namespace glimu::regress
