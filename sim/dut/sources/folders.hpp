// The files in the folders that the user gave.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "support/files.hpp"

namespace glimu::design {

class Folders {
 public:
  struct File {
    Path path;
    int depth;          ///< The subfolders between it and the folder that was given.
    bool in_testbench;  ///< Guessed from its path.
  };

  /// Returns its Verilog and VHDL files, by depth and then by name. Throws InputError if there are
  /// none.
  std::vector<File> add(const Path& folder);

  struct Header {
    Path file;   ///< Empty if there is none.
    Path rival;  ///< Another match that is equally near.
  };

  /// The file that an include in `user` means: the one beside it, or else the nearest in any of the
  /// folders.
  Header header_for(const Path& user, const std::string& name);

 private:
  std::map<std::string, std::set<std::string>> by_name_;  // every file, Verilog or not
  std::map<std::pair<Path, std::string>, Header> nearest_;
};

}  // namespace glimu::design
