// Has Verilator turn a design into C++.
#pragma once

#include "design/sources.hpp"
#include "design/stamp.hpp"
#include "glimu/config.hpp"

namespace glimu::design {

struct Verilation {
  const Design& design;
  Sources sources;
  Config config;
  Words flags;

  /// Everything that Verilator is told, but for where things are in the work folder.
  [[nodiscard]] Words arguments() const;

  /// Writes the class Vglimu_top into `work`, adds each file that was read to the stamp, and
  /// returns Verilator's warnings. Throws InputError with Verilator's own messages.
  std::string run(const Path& work, Stamp& stamp) const;
};

}  // namespace glimu::design
