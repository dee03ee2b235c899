// Reads a unit's sizes from its ports and registers.
#pragma once

#include "testbench/setup.hpp"

namespace glimu {

/// Runs a new instance of the setup's RTL. Throws InputError if that gives no legal sizes.
Config read_sizes(const Setup& setup);

}  // namespace glimu
