// A single block: any core that docs/blocks.md can describe.
#pragma once

#include "description/description.hpp"
#include "testbench/block_probes.hpp"

namespace glimu {

/// Its ports need not be known yet.
Description describe(Block block);

/// Runs the probes on the setup's RTL, for the settings that were not given.
Fit measure_settings(const Setup& setup, bool exact_only = false);

}  // namespace glimu
