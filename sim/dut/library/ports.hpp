// Checks a top module's ports against the data sheet's.
#pragma once

#include <string>
#include <vector>

#include "description/description.hpp"

namespace glimu::design {

/// Reads the ports from the header that Verilator has written, and returns the C++ that ties the
/// extra inputs. Throws InputError, with a line for each port that is wrong.
std::string check_ports(std::string_view header, const std::string& top,
                        const std::vector<std::string>& ties, const Description& unit);

}  // namespace glimu::design
