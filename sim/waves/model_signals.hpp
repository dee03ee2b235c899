// Draws the model's predictions as pins, in the `model` scope of a waveform.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "glimu/transfer.hpp"
#include "waves/wave_file.hpp"

namespace glimu::waves {

/// A pin floats (z) where the model predicts nothing: a payload that is not valid, or the
/// stream's ready while no beat is offered.
class ModelSignals {
 public:
  ModelSignals(WaveFile& file, unsigned lanes);

  void add(const Transfer& transfer, const Trace& trace);
  /// Writes what has changed by this cycle.
  void write(Cycle cycle);

 private:
  enum Pin : std::size_t {
    kInReady,
    kOutValid,
    kOutData,
    kOutKeep,
    kOutLast,
    kAwReady,
    kWReady,
    kBValid,
    kBResp,
    kArReady,
    kRValid,
    kRData,
    kRResp,
    kPinCount,
  };

  struct Wire {
    WaveFile::Signal signal;
    std::string idle;
    std::string value;
    std::string written;
  };

  /// Must be called in the order of time for each pin.
  void hold(Pin pin, Cycle from, Cycle to, std::string value);
  void add_input(const Transfer& transfer, const Trace& trace);
  void add_output(const Transfer& transfer, const Trace& trace);
  void add_response(const Access& access, const Response& response);

  WaveFile& file_;
  unsigned lanes_;
  std::array<Wire, kPinCount> wires_;
  std::multimap<Cycle, std::pair<Pin, std::string>> changes_;
};

}  // namespace glimu::waves
