// Reads a file list as other simulators would, where Verilator can't use it.
#pragma once

#include "sources/arguments.hpp"
#include "sources/verilator.hpp"

namespace glimu::design {

/// Each says whether it has changed the arguments, and throws InputError with the list and the line
/// if they are beyond repair.
bool repair_files(Arguments& arguments, const Design& design, const Verilation& run);
bool repair_options(Arguments& arguments, const Design& design, const Verilation& run);
/// Retries one macro with other simulators' rules for quotes and variables. No error points to
/// that.
bool repair_macro(Arguments& arguments);

}  // namespace glimu::design
