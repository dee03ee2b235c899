// The text that GHDL is given of a file. Every line keeps its number.
#pragma once

#include "vhdl/library.hpp"

namespace glimu::vhdl {

/// `files` are all that GHDL is given.
std::string copy_for_ghdl(const File& file, const std::vector<const File*>& files,
                          const Library& library);

}  // namespace glimu::vhdl
