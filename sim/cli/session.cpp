#include "cli/session.hpp"

#include <fmt/core.h>

#include <chrono>

#include "cases/catalogue.hpp"
#include "description/timing.hpp"
#include "support/interruption.hpp"
#include "support/outputs.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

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

// Stops a run after a signal. With a grace period, the run first gets that long after cycle `from`.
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

Job rules_job(const Setup& setup) {
  const auto script = std::make_shared<script::Script>(
      script::parse("(the timing probes)", cases::named_script(cases::kRulesCase, setup.unit)));
  return [script](Unit& unit) { script::run(*script, {}, unit); };
}

// Reports only broken timing rules. Wrong values are left for the user's own job to find.
std::optional<Divergence> broken_rule(Setup setup) {
  if (!setup.measure_timing || setup.backend != Backend::kCosim) return std::nullopt;
  setup.mute_rtl = true;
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

  // The waveform comes from a second run, which knows in advance where the mismatch is. If the
  // first run was interrupted, this much slower one gets only a short time to catch up.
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

}  // namespace glimu::cli
