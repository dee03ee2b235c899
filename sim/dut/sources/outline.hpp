// What a Verilog file declares and mentions. It is used only to find a file that Verilator asks
// for, and never overrules Verilator.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace glimu::design {

struct Outline {
  using Names = std::set<std::string, std::less<>>;

  static constexpr const char* kAnyName = "*";

  struct Unit {
    bool is_package = false;
    std::size_t start = 0, end = 0;  ///< In the text.
    /// The packages and modules that it needs whatever the macros and parameters are.
    Names needs;
  };

  std::map<std::string, Unit, std::less<>> units;  ///< Modules, interfaces, packages and so on.
  /// Types, parameters and functions outside any unit. An import there, or a unit whose name comes
  /// from a macro, may declare anything, and is noted as `kAnyName`.
  Names declared;
  Names instances;  ///< The modules that it may instantiate.
  Names macros;     ///< Those that it defines.
  Names replaced;   ///< Those that it undefines, or defines outside any `ifdef`.
  Names consulted;  ///< Those that it uses or tests.
  Names includes;
  Names bound;  ///< The modules that it binds something into, or `kAnyName`.
  /// It has classes or encrypted text, or a `bind` in a module with processes.
  bool is_testbench = false;
};

/// Without comments. Each is a part of the text.
std::vector<std::string_view> tokens_of(std::string_view text);

Outline outline_of(std::string_view text);

}  // namespace glimu::design
