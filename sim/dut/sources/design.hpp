// The user's RTL, as described on the command line.
#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace glimu::design {

/// The path without redundant parts. A `..` stays, since it may follow a symbolic link.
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
  std::vector<std::string> ports;       ///< ROLE=PORT.
  std::string top;                      ///< If empty, a file list's top, or else the data sheet's.
  std::string base = std::filesystem::current_path();  ///< What relative paths start from.

  [[nodiscard]] Path path_of(const Path& path) const;
  [[nodiscard]] bool has_sources() const;
  bool operator==(const Design&) const = default;
};

}  // namespace glimu::design
