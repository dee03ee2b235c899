// Measures the settings of a block that the user has not given.
#pragma once

#include "testbench/setup.hpp"

namespace glimu {

struct Fit {
  Block block;    ///< With the measured settings.
  bool is_exact;  ///< They explain every result of the probes.
};

/// Records the start of each job on the RTL, once, and replays that to a checker for each choice of
/// the settings. Of the choices with the fewest mismatches it takes the first. With `exact_only`,
/// it does not look for the best of those that have any.
Fit measure_block(Setup setup, const std::vector<Job>& jobs, bool exact_only = false);

}  // namespace glimu
