// Finds the modules and entities that nothing instantiates.
#pragma once

#include <map>

#include "sources/arguments.hpp"
#include "vhdl/library.hpp"

namespace glimu::design {

/// What the Verilog files that were named, and those in the folders, seem to hold.
struct Modules {
  Modules(const Design& design, const Arguments& arguments);

  std::map<std::string, Path> files;
  std::set<std::string> instantiated;
};

Words tops_of(const Design& design, const Arguments& arguments, const vhdl::Library& library);

/// Throws InputError unless there is just one.
std::string only_top(const Design& design, const Arguments& arguments,
                     const vhdl::Library& library);

}  // namespace glimu::design
