// Holds a top's ports against the data sheet's.
#pragma once

#include "design/design.hpp"
#include "glimu/config.hpp"

namespace glimu::design {

/// Reads the ports from the header that Verilator has written, and returns the C++ that ties the
/// extra inputs. Throws InputError, with a line for each port that is wrong.
std::string check_ports(std::string_view header, const Design& design, const Config& config);

}  // namespace glimu::design
