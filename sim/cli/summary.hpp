// A job's outcome, as text and as JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "cli/session.hpp"

namespace glimu::cli {

using Json = nlohmann::ordered_json;

/// "4 pixels, 61 cycles, ...".
std::string figures(const Setup& setup, const RunResult& run);

/// What was checked, for a run without a mismatch.
std::string_view verdict(const Setup& setup);

/// Adds the keys that every command has.
void add_figures(Json& json, const Options& options, const Session& session);

void print_json(const Json& json);

}  // namespace glimu::cli
