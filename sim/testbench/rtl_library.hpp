// Loads a build of the RTL.
#pragma once

#include <memory>

#include "adapter/rtl.hpp"
#include "testbench/setup.hpp"

namespace glimu {

/// Brings the setup's library up to date and loads it, once, without running any of the RTL.
/// Throws InputError if it is missing, or does not build.
void prepare_rtl(const Setup& setup);

/// False for RTL with several lanes and no `tkeep`. It would count the empty lanes in which a GL
/// draw may end. Builds the RTL if need be.
bool can_draw(const Setup& setup);

/// A fresh instance.
std::unique_ptr<Rtl> load_rtl(const Setup& setup);

}  // namespace glimu
