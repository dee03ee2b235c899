// Turns --config and -G into the unit that was asked for.
#pragma once

#include "cli/options.hpp"

namespace glimu::cli {

/// Applies --config, --block, the sources and -G. A parameter that is not of the data sheets is
/// left to the design's top, and those in its file lists count too.
void configure(Options& options, bool may_choose_config = true);

/// With `--config auto` or `--block`, builds the RTL and learns from it what was not given.
void read_from_rtl(Options& options, unsigned timeout);

/// Runs work on the RTL where it can't hang this process. Throws InputError, which starts with
/// `failure` unless it is the work's own.
std::string in_child_process(std::string_view failure, unsigned timeout,
                             const std::function<std::string()>& work);

}  // namespace glimu::cli
