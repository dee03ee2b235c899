#include "cli/session.hpp"

#include <fmt/core.h>

#include <chrono>
#include <nlohmann/json.hpp>

#include "regress/reports.hpp"
#include "support/interruption.hpp"
#include "support/json.hpp"
#include "support/outputs.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"
#include "unit/names.hpp"

namespace glimu::cli {
namespace {

class WithProgress : public Unit {
 public:
  WithProgress(Unit& unit, std::string_view label) : unit_(unit), label_(label) {}

  Reply execute(const Request& request) override {
    const auto* burst = std::get_if<request::Burst>(&request);
    if (burst != nullptr && burst->first + burst->pixels.size() < burst->total) {
      progress_.show(label_, burst->first, burst->total);
    } else {
      progress_.clear();
    }
    return unit_.execute(request);
  }

 private:
  Unit& unit_;
  std::string_view label_;
  Progress progress_;
};

// Ends a run once a signal has come, and the run has had some time from a cycle on.
class StopOnSignal : public Probe {
 public:
  using Clock = std::chrono::steady_clock;

  explicit StopOnSignal(Cycle from = 0, Clock::duration grace = {}) : from_(from), grace_(grace) {}

  void on_inputs(Cycle cycle, Rtl& /*rtl*/, const Outputs* /*model*/) override {
    if (!Interruption::has_come() || cycle == 0 || (cycle <= from_ && grace_.count() != 0)) return;
    if (!deadline_) deadline_ = Clock::now() + grace_;
    if (Clock::now() < *deadline_) return;
    stopped_at = cycle;
    throw StopRun();
  }
  [[nodiscard]] Cycle next_wanted(Cycle now) const override { return now | 0xFFFF; }

  std::optional<Cycle> stopped_at;

 private:
  Cycle from_;
  Clock::duration grace_;
  std::optional<Clock::time_point> deadline_;
};

Job with_progress(const Job& job, std::string_view label) {
  return [&job, label](Unit& unit) {
    WithProgress shown(unit, label);
    job(shown);
  };
}

Json to_json(const Divergence& divergence) {
  Json json{{"problem", divergence.problem},
            {"cycle", divergence.cycle},
            {"signal", divergence.signal},
            {"call", divergence.call.text},
            {"file", divergence.call.file}};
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

Job rules_job(const Setup& setup) {
  const auto script = std::make_shared<script::Script>(
      script::parse("(the timing probes)",
                    cases::named_script(cases::kRulesCase, {setup.config, setup.constants()})));
  return [script](Unit& unit) { script::run(*script, {}, unit); };
}

// A wrong value is left for the user's own job to find, or not.
std::optional<Divergence> broken_rule(const Setup& setup) {
  if (!setup.measure_timing || setup.backend != Backend::kCosim) return std::nullopt;
  const auto divergence = simulate(setup, rules_job(setup)).divergence;
  return divergence && !divergence->rule.empty() ? divergence : std::nullopt;
}

}  // namespace

bool follows_timing_rules(const Setup& setup) { return !broken_rule(setup); }

std::optional<debug::Diagnosis> check_measured_timing(const Options& options) {
  const Setup& setup = options.setup;
  if (setup.measure_timing) fmt::print(stderr, "timing: {}\n", timing_in_words(setup));
  const auto divergence = broken_rule(setup);
  if (!divergence) return std::nullopt;
  const debug::Diagnosis diagnosis =
      debug::diagnose(setup, rules_job(setup), *divergence, options.out / "timing-rules");
  fmt::print(stderr, "{}", debug::report(diagnosis, setup));
  return diagnosis;
}

Session run_session(const Options& options, const Path& input, const Job& first, const Job& again) {
  waves::WaveOptions wave = options.wave;
  const bool wants_waves = !wave.path.empty();
  check_writable({wave.path, waves::layout_path(wave.path)});
  std::optional<Interruption> interruption;
  if (wants_waves) interruption.emplace();

  StopOnSignal at_once;
  Session session{simulate(options.setup, with_progress(first, "pixels"),
                           wants_waves ? std::vector<Probe*>{&at_once} : std::vector<Probe*>{})};
  if (session.run.divergence) {
    session.diagnosis = debug::diagnose(options.setup, again, *session.run.divergence,
                                        options.out / stem_for(input));
    session.diagnosis->focus(wave);
    fmt::print(stderr, "{}", debug::report(*session.diagnosis, options.setup));
  } else if (!Interruption::has_come()) {
    session.diagnosis = check_measured_timing(options);
  }
  if (!wants_waves) return session;

  // The waves come from a second run, which knows from its start where the mismatch is.
  // If the first was interrupted, this much slower one gets a moment to follow it.
  using namespace std::chrono_literals;
  if (Interruption::has_come()) wave.to = std::min(wave.to, session.run.cycles);
  StopOnSignal stop(wave.from, Interruption::has_come() ? 1s : 0s);
  try {
    debug::record_waves(options.setup, with_progress(again, "pixels into the waveform"), wave,
                        &stop);
    if (stop.stopped_at)
      fmt::print(stderr, "Interrupted: the waves end at cycle {}\n", grouped(*stop.stopped_at));
    fmt::print(stderr, "To see the waves: {}\n", waves::gtkwave_command(wave.path));
  } catch (const waves::NoCycles& error) {
    if (!Interruption::has_come()) throw;
    fmt::print(stderr, "{}\n", error.what());
  }
  Interruption::obey();
  return session;
}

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
  json["config"] = setup.config;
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
