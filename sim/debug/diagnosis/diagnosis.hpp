// Diagnoses a mismatch: finds its cause, and writes a waveform around it and a small reproducer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "diagnosis/reproducer.hpp"
#include "testbench/simulate.hpp"
#include "waves/recorder.hpp"

namespace glimu::debug {

/// A long counting run that fails after this cycle is not rerun.
inline constexpr Cycle kLongestRerun = Cycle{1} << 27;

struct Diagnosis {
  Divergence failure;               ///< Where the run stopped.
  std::optional<Divergence> cause;  ///< Where the tables first differed, if that was earlier.
  std::vector<std::string> last_transactions;
  Path wave;  ///< Empty if there is none. The same holds for the reproducer.
  Path reproducer_path;
  Reproducer reproducer;
  std::vector<std::string> notes;  ///< What could not be done, and why.

  [[nodiscard]] const Divergence& blamed() const { return cause ? *cause : failure; }
  /// Centres a waveform on the cycle and the component of the cause.
  void focus(waves::WaveOptions& options) const;
};

/// Reruns the job as often as needed. Writes `stem`.fst, `stem`.gtkw and `stem`.repro.gl.
Diagnosis diagnose(Setup setup, const Job& job, const Divergence& failure, const Path& stem);

/// Runs the job on the traced build, as far as the waveform needs.
void record_waves(Setup setup, const Job& job, const waves::WaveOptions& options,
                  Probe* also = nullptr);

/// What to do about a broken timing rule, or nothing if the divergence is of another kind.
std::string timing_advice(const Divergence& divergence, const Setup& setup);

/// The diagnosis as text for a terminal.
std::string report(const Diagnosis& diagnosis, const Setup& setup);

}  // namespace glimu::debug
