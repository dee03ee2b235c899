// The --out folder of a regression, in which no verdict may stand but that of the latest run.
#pragma once

#include "cli/options.hpp"
#include "support/posix.hpp"

namespace glimu::cli {

inline constexpr const char* kJsonName = "results.json";
inline constexpr const char* kJunitName = "junit.xml";
inline constexpr const char* kPageName = "report.html";

/// While it lives, no other run may have the folder, but for the other shards of one.
class FolderClaim {
 public:
  /// Also removes what an earlier run has reported, so that its verdict can't outlive a run that
  /// goes wrong. A shard leaves the results of the other shards. Throws InputError if it is busy.
  FolderClaim(const Path& out, const RegressOptions& request);

 private:
  Descriptor lock_;
};

/// Removes the reports, and leaves the results that they were made from.
void remove_reports(const Path& out, const Path& junit);

/// Removes --junit's file, unless it is no report.
void remove_junit(const Path& junit);

/// Throws InputError if --junit can't be written, or names a file that is no report.
void check_junit(const Path& out, const Path& junit);

}  // namespace glimu::cli
