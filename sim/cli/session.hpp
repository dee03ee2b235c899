// One job, run for a user: with progress, waves, a diagnosis if it fails, and a summary.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>

#include "cli/options.hpp"
#include "diagnosis/diagnosis.hpp"

namespace glimu::cli {

using Json = nlohmann::ordered_json;

struct Session {
  RunResult run;
  std::optional<debug::Diagnosis> diagnosis;
};

/// `first` is run once, and may print. `again` makes the same requests in silence.
Session run_session(const Options& options, const Path& input, const Job& first, const Job& again);

/// False if the constants were measured, and the RTL breaks a timing rule under them.
bool follows_timing_rules(const Setup& setup);

/// If the constants were measured, prints them. Reports and returns a broken timing rule.
std::optional<debug::Diagnosis> check_measured_timing(const Options& options);

/// "4 pixels, 61 cycles, ...".
std::string figures(const Setup& setup, const RunResult& run);

/// What a run that did not diverge has shown.
std::string_view verdict(const Setup& setup);

/// Adds the keys that every command has.
void add_figures(Json& json, const Options& options, const Session& session);

void print_json(const Json& json);

}  // namespace glimu::cli
