#include "cli/summary.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "description/block_settings.hpp"
#include "reports/reports.hpp"
#include "requests/names.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

Json to_json(const Divergence& divergence) {
  Json json{{"problem", divergence.problem},
            {"cycle", divergence.cycle},
            {"signal", divergence.signal},
            {"call", divergence.call.text},
            {"file", divergence.call.file}};
  if (divergence.frame != 0) json["frame"] = divergence.frame;
  if (divergence.call.line != 0) json["line"] = divergence.call.line;
  if (divergence.wrong_word) json["register"] = register_name(*divergence.wrong_word);
  if (!divergence.expected.empty()) {
    json["expected"] = divergence.expected;
    json["actual"] = divergence.actual;
  }
  if (const auto& pixel = divergence.pixel) {
    json["pixel"] = {{"index", pixel->index}, {"x", pixel->x}, {"y", pixel->y}};
    for (const Fixed value : pixel->value)
      json["pixel"]["value"].push_back(static_cast<double>(value) / kFixedOne);
  }
  return json;
}

Json to_json(const debug::Diagnosis& diagnosis) {
  Json json = to_json(diagnosis.blamed());
  if (diagnosis.cause) json["noticed"] = to_json(diagnosis.failure);
  json["transactions"] = diagnosis.last_transactions;
  if (!diagnosis.wave.empty()) json["wave"] = diagnosis.wave.string();
  if (!diagnosis.reproducer_path.empty()) json["reproducer"] = diagnosis.reproducer_path.string();
  return json;
}

}  // namespace

std::string figures(const Setup& setup, const RunResult& run) {
  const auto millions_a_second = [&](std::uint64_t count) {
    return static_cast<double>(count) / run.seconds / 1e6;
  };
  const std::string pixels = counted(run.pixels, "pixel");
  if (setup.backend == Backend::kUntimed) {
    return fmt::format("{}, {:.1f} million pixels a second", pixels, millions_a_second(run.pixels));
  }
  return fmt::format(
      "{} in {}: {:.3f} pixels a clock, simulated at {:.1f} million cycles a second", pixels,
      counted(run.cycles, "cycle"),
      static_cast<double>(run.pixels) / static_cast<double>(std::max<Cycle>(run.cycles, 1)),
      millions_a_second(run.cycles));
}

std::string_view verdict(const Setup& setup) {
  if (setup.unit.block) return "the core's results match the model's";
  switch (setup.backend) {
    case Backend::kCosim:
      return setup.ignore_timing ? "RTL and model match in order and value; timing was ignored"
                                 : "RTL and model match in every value and every cycle";
    case Backend::kRtl: return "RTL alone, not compared with the model";
    default: return "model alone, not compared with the RTL";
  }
}

void add_figures(Json& json, const Options& options, const Session& session) {
  const Setup& setup = options.setup;
  json["backend"] = name_of(setup.backend);
  json["config"] = setup.unit.base();
  for (const auto& [name, value] : setup.unit.parameters()) json["parameters"][name] = value;
  if (setup.unit.block) {
    const SettingTexts settings = settings_of(*setup.unit.block);
    json["block"] = regress::block_json({settings.begin(), settings.end()});
  }
  if (has_rtl(setup.backend)) json["ports"] = ports_of(setup);
  json["rules"] = options.defaults.rules.name;
  json["pixels"] = session.run.pixels;
  if (setup.backend != Backend::kUntimed) json["cycles"] = session.run.cycles;
  json["seconds"] = session.run.seconds;
  if (setup.backend == Backend::kCosim) json["match"] = !session.diagnosis;
  if (session.diagnosis) json["mismatch"] = to_json(*session.diagnosis);
  if (setup.backend != Backend::kUntimed)
    json["timing"] = regress::timing_json(timing_in_words(setup));
  json["not_checked"] = not_checked(setup);
}

void print_json(const Json& json) { fmt::print("{}\n", json_text(json)); }

}  // namespace glimu::cli
