// Shrinks a failing run to a small script that fails on the same signal.
#pragma once

#include <optional>

#include "checker/divergence.hpp"
#include "diagnosis/reproducer.hpp"

namespace glimu::debug {

/// Every candidate is run as a script, so the result is known to fail. The effort is limited by a
/// cycle count, not by time, so the result is the same on any machine.
std::optional<Reproducer> shrink(const Setup& setup, Steps steps, const Divergence& failure);

}  // namespace glimu::debug
