// Loads a build of the RTL.
#pragma once

#include <memory>
#include <string_view>

#include "adapter/rtl.hpp"
#include "design/library.hpp"

namespace glimu {

/// A fresh instance of one configuration. The first call for a library brings it up to date.
/// Throws InputError if it is missing, or does not build.
std::unique_ptr<Rtl> load_rtl(const Path& folder, std::string_view config, RtlBuild build,
                              std::uint32_t seed);

}  // namespace glimu
