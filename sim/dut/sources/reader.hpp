// Runs Verilator on a design: first exactly as it was given, and with glimu's repairs only where
// Verilator's errors call for them.
#pragma once

#include <map>

#include "sources/design.hpp"
#include "sources/digest.hpp"
#include "support/workshop.hpp"

namespace glimu::design {

/// The top and its parameters, unless the user says otherwise.
struct Top {
  std::string name;  ///< If empty, the only module or entity that nothing instantiates.
  std::map<std::string, std::uint32_t> parameters;
};

struct Reading {
  std::string top;
  std::string log;
  std::vector<Source> sources;
  Words arguments;
  Words warnings;
  bool complete;  ///< As in a manifest.
};

/// A line for each, up to a screenful.
std::string warnings_in_words(const Words& warnings);

/// Leaves the C++ in the workshop's folder `cc`. `flags` override the design's own. Throws
/// InputError, with Verilator's messages if they are the cause.
Reading read_design(const Workshop& workshop, const Design& design, Top top, Words flags);

}  // namespace glimu::design
