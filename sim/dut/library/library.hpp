// Builds a design into a library that glimu loads, and keeps that up to date.
#pragma once

#include <array>
#include <string_view>

#include "description/description.hpp"
#include "library/manifest.hpp"

namespace glimu {

/// What a library can do besides simulate. Traces and coverage have their own builds, as they are
/// slow.
enum class RtlBuild { kFast, kTraced, kCoverage };
inline constexpr std::array<std::string_view, 3> kRtlBuildNames{"fast", "traced", "coverage"};

}  // namespace glimu

namespace glimu::design {

/// The path of a library in a folder, whether or not it exists.
Path library_path(const Path& folder, std::string_view config, RtlBuild build);

/// What a library was made from. Empty for an installed one.
Manifest manifest_of(const Path& folder, std::string_view config, RtlBuild build);

/// If the folder has adopted a design, builds the library, unless it was built from exactly the
/// current files and options. Throws InputError.
void refresh(const Path& folder, const Description& unit, RtlBuild build, bool quietly = false);

}  // namespace glimu::design
