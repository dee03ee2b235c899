// Chooses the files that a design needs, and the order in which Verilator must read them.
#pragma once

#include "design/design.hpp"
#include "design/file_list.hpp"

namespace glimu::design {

struct Sources {
  /// Its `sources` are files, in order. From a folder come only those that the top can reach, so
  /// that a testbench for another simulator does no harm there.
  Listing listing;
  std::vector<Path> headers;
  /// The files that Verilator can read only once decoded, with the name of each as it is included.
  std::vector<std::pair<Path, std::string>> encoded;
  Words warnings;
};

/// Throws InputError.
Sources sources_of(const Design& design);

}  // namespace glimu::design
