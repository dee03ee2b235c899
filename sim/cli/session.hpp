// One job, run for a user: with progress, waves, and a diagnosis if it fails.
#pragma once

#include <optional>

#include "cli/options.hpp"
#include "diagnosis/diagnosis.hpp"

namespace glimu::cli {

struct Session {
  RunResult run;
  std::optional<debug::Diagnosis> diagnosis;
};

/// `first` is run once, and may print. `again` makes the same requests without printing.
Session run_session(const Options& options, const Path& input, const Job& first, const Job& again);

/// False if the timing constants were measured, and the RTL breaks a timing rule with those values.
bool follows_timing_rules(const Setup& setup);

/// If the constants were measured, prints them. Reports and returns a broken timing rule.
std::optional<debug::Diagnosis> check_measured_timing(const Options& options);

}  // namespace glimu::cli
