// Builds a design into a library that glimu loads, and keeps that up to date.
#pragma once

#include <array>
#include <string_view>

#include "description/description.hpp"
#include "library/manifest.hpp"

namespace glimu {

/// What a library can do besides simulate. Each has a build of its own, so speed pays for neither.
enum class RtlBuild { kFast, kTraced, kCoverage };
inline constexpr std::array<std::string_view, 3> kRtlBuildNames{"fast", "traced", "coverage"};

}  // namespace glimu

namespace glimu::design {

/// Where a folder has a library, if it has one.
Path library_path(const Path& folder, std::string_view config, RtlBuild build);

/// What a library was made from. Empty for an installed one.
Manifest manifest_of(const Path& folder, std::string_view config, RtlBuild build);

/// If the folder has adopted a design, builds the library, unless it was made from the very files
/// and options of now. Throws InputError.
void refresh(const Path& folder, const Description& unit, RtlBuild build, bool quietly = false);

}  // namespace glimu::design
