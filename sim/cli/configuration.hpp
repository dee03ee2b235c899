// Turns --config and -G into the unit that was asked for.
#pragma once

#include "cli/options.hpp"

namespace glimu::cli {

/// Applies --config, and each -G that names a parameter of the data sheets. With a design, the
/// other parameters are left to its top, and those in its file lists count too.
void configure(Options& options, design::Design* design = nullptr);

/// With `--config auto`, builds the RTL, reads its sizes and prints them.
void read_own_sizes(Options& options, unsigned timeout);

}  // namespace glimu::cli
