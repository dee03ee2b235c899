// Copies the RTL's signals, which Verilator gives as VCD text, into the `rtl` scope of a waveform.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <unordered_map>

#include "waves/wave_file.hpp"

namespace glimu::waves {

class RtlSignals {
 public:
  explicit RtlSignals(WaveFile& file) : file_(file) {}

  /// Declares the signals in the first dump's header, and returns the rest of that dump.
  std::string_view declare(std::string_view vcd, std::string_view top);
  void copy_changes(std::string_view vcd);

  /// The names of the top's ports.
  std::set<std::string> ports;

 private:
  WaveFile& file_;
  std::unordered_map<std::string, Signal> by_code_;
};

}  // namespace glimu::waves
