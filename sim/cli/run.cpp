// glimu run
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/summary.hpp"
#include "script/verdict.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::cli {
namespace {

// Runs one script, and returns its entry for --json.
Json run_script(Options options, const Setup& setup, const script::Script& script) {
  options.setup = setup;
  options.defaults.rules = script.rules.value_or(options.defaults.rules);
  const script::Source& source = script.source;

  script::Verdict expectations(source);
  Json results = Json::array();
  const auto listener = [&](const script::Call& call, const script::Outcome& outcome) {
    const std::size_t shown = expectations.failures().size();
    expectations.note(call, outcome);
    if (expectations.failures().size() > shown)
      fmt::print(stderr, "{}\n", expectations.failures().back());
    if (call.expected || call.command->returns == script::Returns::kNothing) return;
    const std::string text = source.excerpt(call.offset, call.end);
    const std::string result = script::format_result(call.command->returns, outcome.result);
    if (options.json) {
      results.push_back({{"line", call.line}, {"call", text}, {"result", result}});
    } else {
      fmt::print("{} == {}\n", text, result);
    }
  };
  const Session session = run_session(
      options, source.path,
      [&](Unit& unit) { script::run(script, options.defaults, unit, listener); },
      [&](Unit& unit) { script::run(script, options.defaults, unit); });

  std::vector<std::string> warnings =
      session.diagnosis ? std::vector<std::string>() : expectations.warnings();
  if (!can_draw(setup)) {
    warnings.push_back(source.path.string() +
                       ": warning: the RTL has no tkeep, so a draw that does not fill its last "
                       "beat has extra pixels");
  }
  for (const std::string& warning : warnings) fmt::print(stderr, "{}\n", warning);
  const bool passed = expectations.failed() == 0 && !session.diagnosis;
  if (!options.json) {
    flush_standard_output();
    const std::string outcome =
        session.diagnosis ? "FAILED: the RTL went wrong"
        : passed ? fmt::format("passed: {} met; {}", counted(expectations.checked(), "expectation"),
                               verdict(options.setup))
                 : fmt::format("FAILED: {} of {} not met", expectations.failed(),
                               counted(expectations.checked(), "expectation"));
    const std::string cycles = options.setup.backend == Backend::kUntimed
                                   ? ""
                                   : ", " + counted(session.run.cycles, "cycle");
    fmt::print(stderr, "{} {} ({}{})\n", source.path.string(), outcome,
               counted(session.run.pixels, "pixel"), cycles);
  }

  Json json{{"file", source.path.string()}, {"passed", passed}};
  add_figures(json, options, session);
  json["expectations"] = expectations.checked();
  json["failed"] = expectations.failed();
  json["failures"] = expectations.failures();
  json["warnings"] = warnings;
  for (const std::string& warning : manifest_of(options.setup).warnings)
    json["warnings"].push_back(warning);
  json["results"] = std::move(results);
  return json;
}

}  // namespace

int run_scripts(const Options& options, const std::vector<Path>& scripts) {
  if (scripts.size() > 1 && !options.wave.path.empty())
    throw InputError("glimu: --wave takes one script at a time");
  for (const Path& path : scripts) protect_input(path);
  ExitStatus status = kPassed;
  Json json{{"passed", true}, {"scripts", Json::array()}};
  for (const Path& path : scripts) {
    Json entry;
    try {
      const script::Script script = script::read_script(path);
      entry = run_script(options, options.resolver.setup_for(script), script);
      if (!entry["passed"]) status = std::max(status, kFailed);
    } catch (const InputError& error) {
      fmt::print(stderr, "{}\n", error.what());
      entry = {{"file", path.string()}, {"passed", false}, {"error", error.what()}};
      status = kBadInput;
    }
    if (entry.contains("cycles"))
      json["cycles"] = json.value("cycles", Cycle{}) + entry["cycles"].get<Cycle>();
    if (entry.contains("match")) json["match"] = json.value("match", true) && entry["match"];
    json["scripts"].push_back(std::move(entry));
  }
  json["passed"] = status == kPassed;
  for (const char* key : {"timing", "parameters", "not_checked"}) {
    if (json["scripts"][0].contains(key)) json[key] = Json(json["scripts"][0][key]);
  }
  if (options.json) print_json(json);
  return status;
}

}  // namespace glimu::cli
