// The arguments that a design gives Verilator, with its file lists expanded.
#pragma once

#include "sources/design.hpp"
#include "sources/digest.hpp"
#include "support/workshop.hpp"

namespace glimu::design {

inline constexpr const char* kCommandLine = "glimu";
inline constexpr const char* kWhatSourcesAre =
    "a source is a .v, .sv, .vhd or .vhdl file, a folder, or a .f list";

/// Why a list's file is not there.
std::string missing_file(const std::string& name);

struct Argument {
  enum Kind { kFile, kFolder, kLibraryFile, kSearchPath, kDefine, kParameter, kOther };

  Kind kind;
  std::string value;  ///< As Verilator understands it.
  std::string place;  ///< "chip.f:12", or `kCommandLine`.
  Words fallbacks{};  ///< What other simulators would take it to mean.

  [[nodiscard]] Words words() const;
  /// Takes the first fallback as its value, and returns the warning.
  std::string use_fallback();
};

struct Arguments {
  /// Throws InputError, with the list and the line, for what no simulator could read.
  explicit Arguments(const Design& design);

  /// With the lists not expanded. Empty once the arguments have had to be changed.
  Words as_given;
  std::vector<Argument> all;
  std::vector<Source> lists;
  std::string top;                    ///< The last top module that a list names.
  Words extensions{"", ".v", ".sv"};  ///< Those that Verilator tries appending to a name.
  Words warnings;

  void note_repair(std::string warning) {
    warnings.push_back(std::move(warning));
    as_given.clear();
  }
};

}  // namespace glimu::design
