// Verilator cuts a file's name at a space, in its messages and in its search for an include. So it
// is given such a path through a link, and what it writes gets the real one back.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "support/files.hpp"

namespace glimu::design {

class Aliases {
 public:
  /// A path to the same file without a space, for as long as this object lives.
  Path of(const Path& path);

  [[nodiscard]] bool empty() const { return links_.empty(); }
  /// The text with the real paths. In `c_strings`, their quotes and backslashes are escaped.
  [[nodiscard]] std::string undone(std::string text, bool c_strings = false) const;

 private:
  std::optional<TemporaryFolder> folder_;
  std::map<Path, Path> links_;  // by what they lead to
};

}  // namespace glimu::design
