// Measures the timing constants on the RTL's pins.
#pragma once

#include "adapter/rtl.hpp"
#include "glimu/timing.hpp"

namespace glimu {

/// Probes a new instance of the RTL. It checks nothing: RTL with other timing rules also gives
/// numbers, and a constant that can't be observed keeps its value from `timing`.
TimingConstants measure_timing(Rtl& rtl, const TimingConstants& timing = {});

}  // namespace glimu
