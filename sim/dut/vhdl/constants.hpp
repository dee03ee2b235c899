// If a process gives an object a constant value, and assigns part of it in a branch, GHDL takes the
// other parts from the wrong end of the constant. It is right once the value has become a net, so
// statements that change nothing are added to make it one.
#pragma once

#include "vhdl/library.hpp"

namespace glimu::vhdl {

/// Declared in each architecture, for those statements.
inline constexpr const char* kNever = " signal glimu_never : boolean := false; ";

/// Text to insert, by its place in the file.
std::map<std::size_t, std::string> constants_as_nets(const Units& file,
                                                     const std::vector<const File*>& files);

}  // namespace glimu::vhdl
