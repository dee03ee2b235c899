// Has GHDL synthesise an entity.
#pragma once

#include "support/workshop.hpp"
#include "vhdl/library.hpp"
#include "vhdl/netlist.hpp"

namespace glimu::vhdl {

struct Synthesis {
  std::vector<Module> modules;  ///< Their places are in the user's files.
  std::string log;
};

/// Each generic is NAME=VALUE. Files that the VHDL opens are found from `base`. Throws InputError,
/// with GHDL's messages if they are the cause.
Synthesis synthesise(const Workshop& workshop, const Path& base, const Library& library,
                     const Library::Selection& selection, const Words& generics);

}  // namespace glimu::vhdl
