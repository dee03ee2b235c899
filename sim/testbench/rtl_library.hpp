// Loads a build of the RTL.
#pragma once

#include <memory>

#include "adapter/rtl.hpp"
#include "testbench/setup.hpp"

namespace glimu {

/// Brings the setup's library up to date and loads it, once, without running any of the RTL.
/// Throws InputError if it is missing, or does not build.
void prepare_rtl(const Setup& setup);

/// A fresh instance.
std::unique_ptr<Rtl> load_rtl(const Setup& setup);

}  // namespace glimu
