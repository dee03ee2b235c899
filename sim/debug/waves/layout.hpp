// The .gtkw file that opens a waveform in GTKWave.
#pragma once

#include <map>
#include <set>
#include <string>

#include "waves/recorder.hpp"

namespace glimu::waves {

struct TopPorts {
  std::map<std::string, std::string> by_role;  ///< Spelled as for `--port`.
  std::set<std::string> all;
  const Block* block;  ///< Null for a unit.
};

/// The view opens on the mismatch, or else on the first pixel. Signals are grouped by function.
/// Those that are not in the waveform, as with a user's own RTL, are left out.
std::string gtkwave_layout(const WaveFile& file, const TopPorts& ports, const WaveOptions& options,
                           Cycle first_pixel);

}  // namespace glimu::waves
