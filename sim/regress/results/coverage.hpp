// Merges coverage across cases, and sums it up with its waivers.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "checker/bins.hpp"
#include "support/files.hpp"

namespace glimu::regress {

/// Adds `more` to `all`, and returns what was new.
Coverage merge(Coverage& all, const Coverage& more);

/// The points of a Verilator coverage file. All instances of a module share theirs.
Coverage read_code_coverage(const Path& path);

/// Waives the coverage points whose names match.
struct Waiver {
  std::string pattern;
  std::string reason;
};

/// Reads lines of "pattern: reason". Throws InputError.
std::vector<Waiver> read_waivers(const Path& path);

struct CoverageGroup {
  std::size_t hit = 0;
  std::size_t waived = 0;
  std::vector<std::string> missed;

  /// Excludes waived points.
  [[nodiscard]] std::size_t total() const { return hit + missed.size(); }
};

struct CoverageSummary {
  std::map<std::string, CoverageGroup> kinds;
  std::map<std::string, CoverageGroup> groups;  ///< By "kind/group".
  std::vector<std::size_t> waiver_uses;
};

CoverageSummary summarize(const Coverage& coverage, const std::vector<Waiver>& waivers);

}  // namespace glimu::regress
