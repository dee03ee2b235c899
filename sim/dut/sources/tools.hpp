// Finding Verilator and the C++ compiler.
#pragma once

#include "support/workshop.hpp"

namespace glimu::design {

/// The start of a command: from `VERILATOR_ROOT` or the `PATH`, and from `CXX` or the `PATH`.
/// Each throws InputError if its tool is not there.
Words verilator();
Words compiler();

/// Changes when either tool does. Empty if one is missing, as on a node that only runs builds.
std::string tools_digest();

}  // namespace glimu::design
