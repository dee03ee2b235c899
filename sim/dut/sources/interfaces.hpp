// Verilator can't build a top that has interface ports, so the user is given a wrapper for it.
#pragma once

#include <string>
#include <vector>

#include "sources/digest.hpp"

namespace glimu::design {

/// The message, with the wrapper's text if the declarations in the sources can be followed.
std::string advice_on_interfaces(const std::string& top, const std::vector<Source>& sources);

}  // namespace glimu::design
