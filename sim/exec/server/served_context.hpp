// One of a program's GL contexts, with a unit of its own.
#pragma once

#include <optional>
#include <set>

#include "diagnosis/diagnosis.hpp"
#include "diagnosis/journal.hpp"
#include "server/recording.hpp"
#include "server/wire.hpp"

namespace glimu::exec {

struct Settings {
  Setup setup;
  gl::Rules rules;
  std::string program;
  Path record;  ///< Not written if empty. The same holds for the waveform.
  waves::WaveOptions wave;
  Path out;
};

class ServedContext {
 public:
  ServedContext(Wire wire, Settings settings);

  [[nodiscard]] int descriptor() const { return wire_.descriptor(); }

  /// Serves one call. Returns false if the context has gone, or the RTL has diverged.
  bool serve();

  struct Ending {
    RunResult run;
    std::optional<debug::Diagnosis> diagnosis;
  };

  [[nodiscard]] bool diverged() const { return divergence_.has_value(); }

  /// Writes the recording and the waveform, and diagnoses a divergence.
  Ending finish();

 private:
  void serve_call();
  /// Redirects the pixels that a call would store into `output_`, so that the host can store them.
  void divert_output(bool on);
  [[nodiscard]] debug::Diagnosis diagnose(const Divergence& divergence) const;

  Wire wire_;
  Settings settings_;
  std::optional<Recording> recording_;
  std::unique_ptr<waves::Recorder> waves_;
  Simulation simulation_;
  debug::Journal journal_{simulation_};  // a program can't be rerun, but its requests can
  std::optional<script::Interpreter> interpreter_;
  std::optional<Divergence> divergence_;
  std::vector<float> output_;
  std::set<std::string> warned_;
};

}  // namespace glimu::exec
