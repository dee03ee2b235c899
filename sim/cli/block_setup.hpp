// Turns --block and --set into the description of a user's core.
#pragma once

#include "cli/options.hpp"

namespace glimu::cli {

/// Checks the settings, before anything is built.
Block block_asked_for(const Options& options);

/// Builds the core, reads its ports, and measures the settings that were not given. If its ports
/// need `--port` and none was given, prints an options file to start from, and throws InputError.
void measure_block(Options& options, unsigned timeout);

}  // namespace glimu::cli
