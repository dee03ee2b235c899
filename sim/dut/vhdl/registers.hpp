// Restores the registers that GHDL leaves out. For `flags(i) <= '1'` in a clocked process, it makes
// a loop of multiplexers, which take the clock's edge as one more condition.
#pragma once

#include "vhdl/netlist.hpp"

namespace glimu::vhdl {

/// Afterwards, an edge that is used as data reaches only what is clocked, and so counts as 1.
/// Throws InputError where that can't be had.
void restore_registers(Module& module);

}  // namespace glimu::vhdl
