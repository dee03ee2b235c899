// Turns a parameter's value into a generic's.
#pragma once

#include <optional>

#include "vhdl/units.hpp"

namespace glimu::vhdl {

/// A number or a string as Verilog spells it, for GHDL's `-g`. Other text stays as it is. Gives
/// nothing if the value does not suit the type, which must not be a subtype.
std::optional<std::string> generic_value(const Type& type, std::string_view value);

}  // namespace glimu::vhdl
