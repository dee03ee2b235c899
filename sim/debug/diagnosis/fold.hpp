// Shortens a long run, while keeping the high counts that it reaches.
#pragma once

#include "diagnosis/journal.hpp"

namespace glimu::debug {

/// Keeps the initial settings, and the last `bursts` bursts with the steps around them. In between,
/// each lane gets only its pixel of the longest burst, as many times as in the original run.
Steps folded(const Steps& steps, std::size_t bursts, unsigned lanes);

}  // namespace glimu::debug
