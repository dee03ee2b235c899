// GHDL works out where a slice such as `a(i + 7 downto i + 4)` starts in only as many bits as `i`
// has, and so may take the wrong bits.
#pragma once

#include "vhdl/netlist.hpp"

namespace glimu::vhdl {

/// Throws InputError for a slice whose start may overflow. `texts` has what GHDL read of each file.
void check_slices(const Module& module, const std::map<std::string, std::string>& texts);

}  // namespace glimu::vhdl
