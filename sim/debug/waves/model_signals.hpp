// Draws the model's outputs in the `model` scope of a waveform.
#pragma once

#include <string>
#include <vector>

#include "core/pins.hpp"
#include "description/description.hpp"
#include "waves/wave_file.hpp"

namespace glimu::waves {

/// An output's bits, highest first, with `unknown` for don't-care bits: the payload while valid is
/// low, and the data of an empty lane.
std::string output_bits(const Port& port, const Outputs& pins, unsigned lanes, char unknown);

/// A pin floats (z) where the model predicts nothing.
class ModelSignals {
 public:
  ModelSignals(WaveFile& file, const Description& unit);

  /// `model` is null once the model has stopped at a mismatch.
  void write(const Outputs* model);

 private:
  struct Wire {
    Signal signal;
    std::string written;
  };

  WaveFile& file_;
  unsigned lanes_;
  std::span<const Port> ports_;
  std::vector<Wire> wires_;  // for each output port
};

}  // namespace glimu::waves
