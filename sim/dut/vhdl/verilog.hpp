// Writes GHDL's gates as Verilog. GHDL 2.0's own writer can't be used: it drops `when others`,
// among other faults, and nothing in its text shows what is missing.
#pragma once

#include <functional>

#include "vhdl/netlist.hpp"
#include "vhdl/units.hpp"

namespace glimu::vhdl {

/// Any name as a Verilog identifier, even a keyword.
std::string identifier(std::string_view name);

/// The statement of an assertion's gate, or null if it is not known.
using CheckFinder = std::function<const Check*(const Place&)>;

/// The top module gets the name `top`, and the others' names end in `suffix`. Throws InputError for
/// a gate that can't be simulated.
std::string as_verilog(const std::vector<Module>& modules, const std::string& top,
                       const std::string& suffix, const CheckFinder& check_at);

/// Makes Verilator attribute the next line to a place in the VHDL.
std::string line_directive(const Place& place);

}  // namespace glimu::vhdl
