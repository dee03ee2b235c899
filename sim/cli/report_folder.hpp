// The --out folder of a regression, which must only ever hold the latest run's reports.
#pragma once

#include "cli/options.hpp"
#include "support/posix.hpp"

namespace glimu::cli {

inline constexpr const char* kJsonName = "results.json";
inline constexpr const char* kJunitName = "junit.xml";
inline constexpr const char* kPageName = "report.html";

/// Locks the folder against other runs. The shards of one run can share it.
class FolderClaim {
 public:
  /// Also removes an earlier run's reports, so that they don't remain if this run goes wrong. A
  /// shard keeps the other shards' results. Throws InputError if the folder is in use.
  FolderClaim(const Path& out, const RegressOptions& request);

 private:
  Descriptor lock_;
};

/// Removes the reports, and leaves the results that they were made from.
void remove_reports(const Path& out, const Path& junit);

/// Removes the --junit file, but only if it is a report.
void remove_junit(const Path& junit);

/// Throws InputError if the --junit file can't be written, or exists and is not a report.
void check_junit(const Path& out, const Path& junit);

}  // namespace glimu::cli
