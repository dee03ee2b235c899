// The timing constants as RTL shows them.
#pragma once

#include "adapter/rtl.hpp"
#include "glimu/timing.hpp"

namespace glimu {

/// Probes RTL that has just been made. It checks nothing: RTL with other rules gives some numbers
/// too, and a constant that does not show at all stays as in `timing`.
TimingConstants measure_timing(Rtl& rtl, const TimingConstants& timing = {});

}  // namespace glimu
