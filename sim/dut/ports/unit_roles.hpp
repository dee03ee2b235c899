// The data sheet's ports as roles, and what a DUT may leave out of them.
#pragma once

#include "description/description.hpp"
#include "ports/wiring.hpp"

namespace glimu::ports {

/// As `wire_up`, for a unit. If its sizes are its own, it may have any lanes, and be either top.
Wiring wire_unit(const std::string& top, std::span<const Declared> ports, const Requests& requests,
                 const Description& unit);

unsigned lanes_of(const Wiring& unit);

/// What a unit's absent ports and short addresses leave unchecked, a sentence for each thing.
std::vector<std::string> not_checked(const Wiring& unit);

}  // namespace glimu::ports
