// Coverage points, which merge across cases by name.
#pragma once

#include <map>
#include <string>

namespace glimu {

/// Whether each point has been hit. A point is named "kind/group/bin", and its kind is
/// "functional", "line" or "toggle".
using Coverage = std::map<std::string, bool>;

}  // namespace glimu
