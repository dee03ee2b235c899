// What a build was made from, for reports and so that a stale one is never used.
#pragma once

#include <string>
#include <vector>

#include "ports/wiring.hpp"
#include "sources/digest.hpp"
#include "support/files.hpp"

namespace glimu::design {

/// It compares contents, since a checkout or a copy can give a changed file any timestamp.
struct Manifest {
  std::vector<Source> sources;  ///< Every file that was read, the lists too.
  std::vector<std::string> warnings;
  std::string request;  ///< A digest of the options, and of the folders that were given.
  std::string reading;  ///< A digest of all that went into the library.
  std::string tools;
  std::string contents;  ///< A digest without paths, the same on every node of a farm.
  /// Verilator was given every file by its path, so no new file can change what it reads.
  bool complete = false;
  ports::Wiring wiring{};

  [[nodiscard]] bool sources_unchanged() const;
  bool operator==(const Manifest&) const = default;

  void write(const Path& path) const;
  /// If there is no manifest, returns one that matches nothing.
  static Manifest read(const Path& path);
};

}  // namespace glimu::design
