// The .gtkw file that opens a waveform in GTKWave.
#pragma once

#include <string>

#include "waves/recorder.hpp"

namespace glimu::waves {

/// It opens on the mismatch, or else on the first pixel.
/// Signals are grouped by stage. Those that the waveform lacks, as other RTL's will, are left out.
std::string gtkwave_layout(const WaveFile& file, const WaveOptions& options, Cycle first_pixel);

}  // namespace glimu::waves
