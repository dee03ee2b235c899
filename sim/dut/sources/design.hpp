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
  struct Input {
    std::string option;  ///< -f, -F, -I or -D. Empty for a file or a folder.
    std::string value;
    bool operator==(const Input&) const = default;
  };

  std::vector<Input> inputs;            ///< In the order given, which matters to Verilator.
  std::vector<std::string> parameters;  ///< NAME=VALUE.
  std::vector<std::string> ties;        ///< PORT=VALUE.
  std::string top;                      ///< Empty for a file list's, or else the data sheet's.
  std::string base = std::filesystem::current_path();  ///< What relative paths start from.

  [[nodiscard]] Path path_of(const Path& path) const;
  [[nodiscard]] bool has_sources() const;
  /// As JSON. Throws InputError if a name is not UTF-8.
  [[nodiscard]] std::string text() const;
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
