// The module that Verilog instantiates in place of an entity. GHDL needs the generics first, and
// only Verilator can work them out. So a shell reports each set of values that it has no
// translation for, and is then written again with one more.
#pragma once

#include <optional>

#include "support/workshop.hpp"
#include "vhdl/netlist.hpp"
#include "vhdl/units.hpp"

namespace glimu::vhdl {

struct Shell {
  struct Variant {
    Words values;  ///< A Verilog number for each generic, or empty for its default.
    std::string module;
    std::map<std::string, std::size_t> widths;  ///< Of the ports, by their names in lower case.
  };

  std::string name;
  Place place;
  std::vector<Declaration> generics, ports;
  std::vector<Variant> variants{};
  std::set<std::string> respelled{};

  /// Gives a generic or a port the case that an instance uses. Returns whether that is new.
  bool respell(const std::string& pin);
  /// The values, if a message of Verilator's is this shell's report.
  [[nodiscard]] std::optional<Words> values_in(std::string_view message) const;
  [[nodiscard]] std::string text() const;
};

}  // namespace glimu::vhdl
