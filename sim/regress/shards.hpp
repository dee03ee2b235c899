// The files that keep a regression's plan and results.
#pragma once

#include <fstream>

#include "regress/results.hpp"

namespace glimu::regress {

std::string serialize(const CaseResult& result);
CaseResult deserialize(std::string_view text);

/// One shard's results: a line for each, written as it finishes, so that a killed run loses none.
/// A later line for a case replaces an earlier one.
class ShardFile {
 public:
  /// `rtl` tells the RTL's sources from any others, or is empty.
  ShardFile(const Path& folder, const Plan& plan, std::uint32_t shard, const std::string& rtl);

  /// Stores only the coverage that is new to this shard.
  void add(CaseResult result);

 private:
  void write_line(const std::string& line);

  Path path_;
  std::ofstream file_;
  Coverage seen_;
};

Path shard_path(const Path& folder, std::uint32_t shard);

/// The shard files in a folder.
std::vector<Path> shard_files(const Path& folder);

/// Merges a folder's shards. Throws InputError if there are none, or if they are of different runs.
Results read_results(const Path& folder);

}  // namespace glimu::regress
