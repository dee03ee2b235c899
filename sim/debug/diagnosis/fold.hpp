// A shorter way to the high counts that a run has reached.
#pragma once

#include "diagnosis/journal.hpp"

namespace glimu::debug {

/// Keeps the settings at the start, and the last `bursts` bursts with the steps round them. In
/// between, each lane gets the pixel of the longest burst as often as it did, and nothing else.
Steps folded(const Steps& steps, std::size_t bursts, unsigned lanes);

}  // namespace glimu::debug
