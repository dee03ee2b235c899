// Loads a build of the RTL.
#pragma once

#include <memory>
#include <string_view>

#include "rtl/rtl.hpp"
#include "support/files.hpp"

namespace glimu {

/// What a library can do besides simulate. Each has a build of its own, so speed pays for neither.
enum class RtlBuild { kFast, kTraced, kCoverage };

/// A fresh instance of one configuration. Throws InputError if it has not been built.
std::unique_ptr<Rtl> load_rtl(const Path& folder, std::string_view config, RtlBuild build,
                              std::uint32_t seed);

}  // namespace glimu
