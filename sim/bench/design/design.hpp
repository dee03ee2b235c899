// Someone's RTL, as they describe it on the command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace glimu::design {

/// Without needless parts. A `..` stays, since it may follow a link.
Path tidied(const Path& path);

struct Design {
  std::vector<std::string> sources;  ///< Files and folders.
  std::vector<std::string> file_lists;
  std::vector<std::string> includes;
  std::vector<std::string> defines;     ///< NAME or NAME=VALUE.
  std::vector<std::string> parameters;  ///< NAME=VALUE.
  std::vector<std::string> ties;        ///< PORT=VALUE.
  std::string top;  ///< Empty for the data sheet's, which depends on the configuration.
  std::string base = std::filesystem::current_path();  ///< What relative paths start from.

  [[nodiscard]] Path path_of(const Path& path) const;
  bool operator==(const Design&) const = default;
};

/// Makes `folder` the home of the design's builds. From then on, whatever loads a build from there
/// makes it first, if it is missing or out of date.
void adopt(const Path& folder, Design design);

/// A folder under `out` that belongs to this design alone, and has adopted it.
Path home_under(const Path& out, const Design& design);

/// The design that a folder has adopted, if any.
std::optional<Design> design_in(const Path& folder);

}  // namespace glimu::design
