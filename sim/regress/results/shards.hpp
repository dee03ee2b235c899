// The files that keep a regression's plan and results.
#pragma once

#include <fstream>

#include "results/results.hpp"

namespace glimu::regress {

std::string serialize(const CaseResult& result);
CaseResult deserialize(std::string_view text);

/// One shard's results: a line for each, written as it finishes, so that a killed run loses none.
/// A later line for a case replaces an earlier one.
class ShardFile {
 public:
  ShardFile(const Path& folder, const Plan& plan, std::uint32_t shard, const design::Manifest& rtl);

  /// Stores only the coverage that is new to this shard.
  void add(CaseResult result);
  /// Appends what the RTL printed during a case to a log beside the results, up to a size limit.
  void add_log(const std::string& name, const std::string& printed);

 private:
  void write_line(const std::string& line);

  Path path_;
  std::ofstream file_;
  std::ofstream log_;
  Coverage seen_;
};

Path shard_path(const Path& folder, std::uint32_t shard);

/// The log that belongs to a shard file.
Path log_path(Path shard_file);

/// The shard files in a folder.
std::vector<Path> shard_files(const Path& folder);

/// Merges a folder's shards. Throws InputError if there are none, or if they are from different
/// runs.
Results read_results(const Path& folder);

}  // namespace glimu::regress
