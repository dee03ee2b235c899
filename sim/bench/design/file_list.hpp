// The file lists that simulators take with -f.
#pragma once

#include "design/tools.hpp"

namespace glimu::design {

/// What a command line and its file lists name. Every path is absolute.
struct Listing {
  std::vector<Path> sources;  ///< Files and folders.
  std::vector<Path> includes;
  std::vector<Path> libraries;      ///< Folders in which a module's file has the module's name.
  std::vector<Path> library_files;  ///< For modules that no source defines.
  Words extensions;                 ///< Those of the files in `libraries`.
  Words defines;
};

/// Adds a list, and the lists that it names. A relative path in it starts from `base`, or if
/// nothing is there, from the list's own folder. Throws InputError with the file and the line.
void read_file_list(const Path& list, const Path& base, Listing& listing);

}  // namespace glimu::design
