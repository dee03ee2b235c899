// One waveform with everything: the RTL, the model's pins, the GL call and the mismatch.
#pragma once

#include <limits>
#include <optional>
#include <string>

#include "support/errors.hpp"
#include "testbench/simulation.hpp"
#include "waves/block_signals.hpp"
#include "waves/model_signals.hpp"
#include "waves/rtl_signals.hpp"

namespace glimu::waves {

/// Cycle n starts at n times this many nanoseconds, with the clock's rising edge.
inline constexpr std::uint64_t kCycleTime = 10;

struct WaveOptions {
  Path path;
  Cycle from = 0;
  Cycle to = std::numeric_limits<Cycle>::max();  ///< Inclusive.
  std::optional<Cycle> mismatch;                 ///< Where the flag rises and the marker is put.
  std::optional<Cycle> marker{};  ///< Where the marker is put instead, if the cause came earlier.
  unsigned component = kRed;      ///< The layout shows its internal signals.
};

/// The path of a waveform's layout, and the command that opens both.
Path layout_path(const Path& wave);
std::string gtkwave_command(const Path& wave);

/// No cycle of the run was in a waveform's range.
struct NoCycles : InputError {
  using InputError::InputError;
};

/// Needs the traced build of the RTL.
class Recorder : public Probe {
 public:
  Recorder(WaveOptions options, const Setup& setup);

  void on_call(const request::Label& call) override;
  void on_inputs(Cycle cycle, Rtl& rtl, const Outputs* model) override;
  void on_settled(const Monitor& pins, Rtl& rtl) override;
  void on_block(const BlockPins& pins, const BlockChecker* checker, Rtl& rtl) override;
  [[nodiscard]] Cycle next_wanted(Cycle now) const override;

  /// Notes a mismatch that was not known beforehand. If its cycle has passed, the flag rises now.
  void mark(Cycle mismatch) { options_.mismatch = mismatch; }

  /// Writes the waveform and its layout. Throws NoCycles, or InputError if it can't.
  void finish();

 private:
  // An annotation signal, which is written only when it changes.
  struct Note {
    Signal signal = 0;
    std::optional<std::string> written;
  };

  void write_registers(const Monitor& pins);
  void finish_cycle(Cycle cycle, bool has_pixel, Rtl& rtl);
  void write(Note& note, const std::string& value);
  [[nodiscard]] bool in_range(Cycle cycle) const {
    return cycle >= options_.from && cycle <= options_.to;
  }

  WaveOptions options_;
  Setup setup_;
  WaveFile file_;
  RtlSignals rtl_signals_{file_};
  std::optional<ModelSignals> model_signals_;
  std::optional<BlockSignals> block_signals_;
  request::Label call_{.text = "(start-up)"};
  Note call_text_, call_line_, cycle_, mismatch_, write_register_, read_register_;
  std::optional<Cycle> first_pixel_, last_cycle_;
};

}  // namespace glimu::waves
