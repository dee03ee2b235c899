#include "diagnosis/diagnosis.hpp"

#include "diagnosis/cause.hpp"
#include "diagnosis/history.hpp"
#include "diagnosis/shrink.hpp"
#include "script/interpreter.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"

namespace glimu::debug {
namespace {

// How many cycles a failure's waveform shows before and after the cause.
constexpr Cycle kWindow = 64;
// A block's may need to show whole lines, or all from a pixel to the read of its bin.
constexpr Cycle kLongestWindow = 20'000;

class StopAfter : public Probe {
 public:
  explicit StopAfter(Cycle last) : last_(last) {}
  void on_inputs(Cycle cycle, Rtl& /*rtl*/, const Outputs* /*model*/) override {
    if (cycle > last_) throw StopRun();
  }
  [[nodiscard]] Cycle next_wanted(Cycle now) const override { return std::max(now, last_); }

 private:
  Cycle last_;
};

// The fewest beats that accesses must be allowed to overtake for the job to pass, or else 0.
std::uint32_t overtaking_that_explains(Setup setup, const Job& job, const Divergence& failure) {
  constexpr std::uint32_t kMostTried = 64;
  constexpr Cycle kLongestRun = 2'000'000;
  if (setup.backend != Backend::kCosim || failure.expected.empty() || !failure.rule.empty() ||
      failure.cycle > kLongestRun)
    return 0;
  const auto passes = [&, given = setup.overtake](std::uint32_t more) {
    setup.ignore_timing = true;
    setup.overtake = given + more;
    StopAfter stop(4 * kLongestRun);
    return !simulate(setup, job, {&stop}).divergence;
  };
  if (!passes(kMostTried) || passes(0)) return 0;
  std::uint32_t more = 1;
  while (!passes(more)) more *= 2;
  return setup.overtake;
}

}  // namespace

void Diagnosis::focus(waves::WaveOptions& options) const {
  options.mismatch = blamed().cycle;
  options.marker = blamed().began;
  options.component = blamed().wrong_word.value_or(4 * blamed().component) / 4 % kComponentCount;
}

void record_waves(Setup setup, const Job& job, const waves::WaveOptions& options, Probe* also) {
  setup.build = RtlBuild::kTraced;
  setup.look_ahead = false;
  setup.mute_rtl = true;
  waves::Recorder recorder(options, setup);
  StopAfter stop(options.to);
  std::vector<Probe*> probes{&stop, &recorder};
  if (also != nullptr) probes.push_back(also);
  Simulation simulation(setup, probes);
  if (simulate(simulation, job).divergence) {
    simulate(simulation, [&](Unit&) {
      simulation.coast(kWindow);
      throw StopRun();
    });
  }
  recorder.finish();
}

Diagnosis diagnose(Setup setup, const Job& job, const Divergence& failure, const Path& stem) {
  setup.mute_rtl = true;
  Diagnosis diagnosis{.failure = failure};
  // A full disk or a missing build must not hide the failure itself.
  const auto attempt = [&](std::string_view what, const auto& work) {
    try {
      work();
    } catch (const InputError& error) {
      diagnosis.notes.push_back(fmt::format("no {}: {}", what, error.what()));
    }
  };

  const auto keep = [&](Reproducer reproducer, std::string_view origin) {
    const Path path = stem.string() + ".repro.gl";
    make_folder(std::filesystem::absolute(stem).parent_path());
    write_file(path, fmt::format("# {} a run in which {}.\n{}", origin,
                                 on_one_line(diagnosis.blamed().problem), reproducer.script));
    diagnosis.reproducer = std::move(reproducer);
    diagnosis.reproducer_path = path;
  };

  const auto add_waves = [&](const Job& shown, Cycle margin) {
    make_folder(std::filesystem::absolute(stem).parent_path());
    const Cycle cycle = diagnosis.blamed().cycle, first = diagnosis.blamed().began.value_or(cycle);
    waves::WaveOptions window{stem.string() + ".fst", first - std::min(first, margin),
                              std::min(cycle, first + kLongestWindow) + kWindow};
    diagnosis.focus(window);
    History history(first, setup.unit.block.get());
    record_waves(setup, shown, window, &history);
    diagnosis.last_transactions = history.lines();
    diagnosis.wave = window.path;
  };
  const auto add_reproducer = [&](Steps steps) {
    auto reproducer = shrink(setup, std::move(steps), diagnosis.blamed());
    if (!reproducer)
      throw InputError("a script of the latest requests does not fail in the same way");
    keep(std::move(*reproducer), "Shrunk from");
  };

  // A block's results can't be read in mid-frame, so its cause is found by shrinking instead.
  if (setup.unit.block) {
    if (failure.cycle <= kLongestRerun)
      attempt("reproducer", [&] { add_reproducer(find_cause(setup, job, failure).steps); });
    if (diagnosis.reproducer_path.empty()) {
      if (failure.cycle <= kLongestRerun) attempt("waveform", [&] { add_waves(job, kWindow); });
      return diagnosis;
    }
    attempt("waveform", [&] {
      const script::Script script = script::read_script(diagnosis.reproducer_path);
      const Job shrunk = [&](Unit& unit) { script::run(script, {}, unit); };
      diagnosis.cause = simulate(setup, shrunk).divergence;
      add_waves(shrunk, kLongestWindow);
    });
    return diagnosis;
  }

  if (failure.cycle > kLongestRerun) {
    const Steps steps = steps_without_rerun(setup, job, failure);
    if (has_long_run(steps)) {
      attempt("reproducer", [&] { keep(write_script(steps, setup), "The requests of"); });
      diagnosis.notes.push_back(fmt::format(
          "the run is too long to repeat, so it is not shrunk; for waves, run the reproducer with "
          "--wave F.fst --wave-cycles {}:{}",
          failure.cycle - kWindow, failure.cycle + kWindow));
      return diagnosis;
    }
  }

  Steps steps;
  attempt("search for the cause", [&] {
    Trail trail = find_cause(setup, job, failure);
    diagnosis.cause = std::move(trail.cause);
    steps = std::move(trail.steps);
  });

  attempt("check for overtaking", [&] {
    if (const std::uint32_t beats = overtaking_that_explains(setup, job, failure); beats != 0) {
      diagnosis.notes.push_back(fmt::format(
          "this passes with --ignore-timing --overtake {}; if a register slice or a FIFO on the "
          "input lets accesses overtake beats, give the most beats that it holds",
          beats));
    }
  });

  attempt("waveform", [&] { add_waves(job, kWindow); });
  attempt("reproducer", [&] { add_reproducer(std::move(steps)); });
  return diagnosis;
}

}  // namespace glimu::debug
