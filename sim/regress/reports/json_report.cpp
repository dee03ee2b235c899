#include <nlohmann/json.hpp>

#include "description/timing.hpp"
#include "reports/reports.hpp"
#include "support/json.hpp"
#include "testbench/setup.hpp"

namespace glimu::regress {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormat = 1;

Json or_null(const auto& value) { return value.empty() ? Json() : Json(value); }

Json case_json(const Plan& plan, const CaseResult& result) {
  Json json{{"name", plan.name_of(result.index)},
            {"status", result.status},
            {"cycles", result.cycles},
            {"pixels", result.pixels},
            {"seconds", result.seconds}};
  if (const ParameterSet* set = plan.set_of(result.index)) json["parameters"] = set->parameters;
  if (result.answers_excused != 0) json["answers_not_applied"] = result.answers_excused;
  if (result.status == "skipped") json["message"] = result.message;
  if (!result.passed()) {
    json.update({{"message", result.message},
                 {"files", result.files},
                 {"rerun", plan.rerun_command(result.index)}});
  }
  return json;
}

}  // namespace

Json block_json(const std::map<std::string, std::string>& block) {
  Json json;
  for (const auto& [key, text] : block) {
    const bool is_number = !text.empty() && text.size() < 11 &&
                           text.find_first_not_of("0123456789") == std::string::npos;
    json[key] = is_number && key != "kernel" && !key.ends_with("offset") ? Json(std::stoull(text))
                                                                         : Json(text);
  }
  return json;
}

Json timing_json(const std::string& timing) {
  if (timing == kIgnoredTiming) return timing;
  const TimingConstants constants = parse_timing(timing);
  Json json;
  for (const TimingField& field : kTimingFields)
    json[std::string(field.name)] = constants.*field.member;
  return json;
}

std::string json_report(const Plan& plan, std::uint32_t shard, bool passed,
                        const std::vector<std::string>& warnings) {
  return json_text(Json{{"passed", passed},
                        {"shard", shard},
                        {"level", or_null(plan.level)},
                        {"timing", timing_json(plan.timing)},
                        {"parameters", or_null(plan.parameters)},
                        {"ports", or_null(plan.ports)},
                        {"block", block_json(plan.block)},
                        {"not_checked", plan.not_checked},
                        {"warnings", warnings}}) +
         '\n';
}

std::string json_report(const Results& results) {
  const Plan& plan = results.plan;
  const std::size_t missing = results.count("missing");
  Json json{{"format", kFormat},
            {"passed", results.passed()},
            {"level", or_null(plan.level)},
            {"timing", timing_json(plan.timing)},
            {"parameters", or_null(plan.parameters)},
            {"ports", or_null(plan.ports)},
            {"block", block_json(plan.block)},
            {"reset", or_null(results.reset())},
            {"not_checked", results.not_checked()},
            {"warnings", results.warnings},
            {"sources", Json::array()},
            {"logs", results.logs},
            {"failures", Json::array()},
            {"total", results.cases.size()},
            {"failed", results.failed()},
            {"skipped", results.count("skipped")},
            {"missing", missing},
            {"cycles", results.cycles()},
            {"coverage", Json::object()}};
  for (const auto& [path, digest] : results.sources)
    json["sources"].push_back({{"path", path}, {"sha256", digest}});
  for (const auto& [result, alike] : results.failures()) {
    Json failure = case_json(plan, *result);
    const std::string reproducer = results.reproducer(*result);
    failure.update({{"reproducer", reproducer},
                    {"reproduce", plan.run_command(reproducer, result->index)},
                    {"alike", alike}});
    json["failures"].push_back(std::move(failure));
  }
  for (const auto& [name, kind] : results.coverage.kinds) {
    json["coverage"][name] = {{"hit", kind.hit},
                              {"total", kind.total()},
                              {"waived", kind.waived},
                              {"missed", kind.missed}};
  }
  for (const CaseResult& result : results.cases) json["cases"].push_back(case_json(plan, result));
  return json_text(std::move(json)) + '\n';
}

}  // namespace glimu::regress
