// What a build was made from, so that a stale one is never taken for the RTL of today.
#pragma once

#include <map>
#include <string>

#include "support/files.hpp"

namespace glimu::design {

/// Sixteen hexadecimal digits.
std::string digest(std::string_view bytes);

/// It goes by contents, since a checkout or a copy can give a changed file any time.
struct Stamp {
  std::string options;   ///< A digest of everything but files and tools.
  std::string tools;     ///< Empty where they are not installed.
  std::string settings;  ///< A digest of the macros, parameters and ties, which has no path in it.
  std::map<std::string, std::string> files;  ///< Digests by path, empty for a missing file.

  /// Notes a file as it is now, unless it has been noted. Returns whether it was new.
  bool add(const Path& file);
  [[nodiscard]] bool files_unchanged() const;

  void write(const Path& path) const;
  /// One that matches nothing, if there is none.
  static Stamp read(const Path& path);
};

}  // namespace glimu::design
