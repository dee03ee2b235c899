// A design's home: the folder that holds its builds, and records its sources.
#pragma once

#include <optional>

#include "sources/design.hpp"

namespace glimu::design {

/// As JSON. Throws InputError if a name is not UTF-8.
std::string text_of(const Design& design);

/// Makes `folder` the home of the design's builds. From then on, loading a build from there first
/// rebuilds it if it is missing or out of date.
void adopt(const Path& folder, Design design);

/// A folder under `out` that belongs to this design alone, and has adopted it.
Path home_under(const Path& out, const Design& design);

/// The design that a folder has adopted, if any.
std::optional<Design> design_in(const Path& folder);

}  // namespace glimu::design
