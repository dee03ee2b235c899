// Replacements for those of IEEE's functions that GHDL's synthesis gets wrong. Declared in an
// architecture or a package body, they hide the ones that its `use` clauses name.
#pragma once

#include <set>
#include <string>

namespace glimu::vhdl {

/// On one line, for a unit that uses these packages of the library `ieee`.
std::string mended_operators(const std::set<std::string>& packages);

}  // namespace glimu::vhdl
