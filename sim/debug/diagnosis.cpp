#include "debug/diagnosis.hpp"

#include "debug/cause.hpp"
#include "debug/history.hpp"
#include "debug/shrink.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::debug {
namespace {

// The cycles that a failure's waveform has on each side of the cause.
constexpr Cycle kWindow = 64;

class StopAfter : public Probe {
 public:
  explicit StopAfter(Cycle last) : last_(last) {}
  void on_inputs(Cycle cycle, Rtl& /*rtl*/) override {
    if (cycle > last_) throw StopRun();
  }

 private:
  Cycle last_;
};

}  // namespace

void Diagnosis::focus(waves::WaveOptions& options) const {
  options.mismatch = blamed().cycle;
  options.component = blamed().wrong_word.value_or(0) / 4 % kComponentCount;
}

void record_waves(Setup setup, const Job& job, const waves::WaveOptions& options, Probe* also) {
  setup.build = RtlBuild::kTraced;
  waves::Recorder recorder(options, setup);
  StopAfter stop(options.to);
  std::vector<Probe*> probes{&stop, &recorder};
  if (also != nullptr) probes.push_back(also);
  Platform platform(setup, probes);
  if (simulate(platform, job).divergence) {
    simulate(platform, [&](Unit&) {
      platform.coast(kWindow);
      throw StopRun();
    });
  }
  recorder.finish();
}

Diagnosis diagnose(const Setup& setup, const Job& job, const Divergence& failure,
                   const Path& stem) {
  Diagnosis diagnosis{.failure = failure};
  // A full disk or a missing build must not hide the failure itself.
  const auto attempt = [&](std::string_view what, const auto& work) {
    try {
      work();
    } catch (const InputError& error) {
      diagnosis.notes.push_back(fmt::format("no {}: {}", what, error.what()));
    }
  };

  Steps steps;
  attempt("search for the cause", [&] {
    Trail trail = find_cause(setup, job, failure);
    diagnosis.cause = std::move(trail.cause);
    steps = std::move(trail.steps);
  });
  const Cycle cycle = diagnosis.blamed().cycle;

  attempt("waveform", [&] {
    make_folder(std::filesystem::absolute(stem).parent_path());
    waves::WaveOptions window{stem.string() + ".fst", cycle - std::min(cycle, kWindow),
                              cycle + kWindow};
    diagnosis.focus(window);
    History history(cycle);
    record_waves(setup, job, window, &history);
    diagnosis.last_transactions = history.lines();
    diagnosis.wave = window.path;
  });

  attempt("reproducer", [&] {
    auto reproducer = shrink(setup, std::move(steps), diagnosis.blamed());
    if (!reproducer)
      throw InputError("a script of the latest requests does not fail in the same way");
    const Path path = stem.string() + ".repro.gl";
    write_file(path, fmt::format("# Shrunk from a run in which {}.\n{}", diagnosis.blamed().problem,
                                 reproducer->script));
    diagnosis.reproducer = std::move(*reproducer);
    diagnosis.reproducer_path = path;
  });
  return diagnosis;
}

}  // namespace glimu::debug
