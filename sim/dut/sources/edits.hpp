// Changes to the text that Verilator sees. The files themselves stay as they are.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace glimu::design {

struct Edits {
  struct Include {
    std::string name;
    std::size_t line;  ///< Locates an include whose name comes from a macro.
    Path header;
  };

  std::map<Path, std::vector<Include>> includes;  ///< By the file that has them.
  /// Packages that are defined twice, which is fatal to Verilator. It is shown only the first.
  std::set<std::string> packages;

  [[nodiscard]] std::string applied(const Path& file, std::string text) const;
};

}  // namespace glimu::design
