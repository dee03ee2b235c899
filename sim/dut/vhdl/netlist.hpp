// The gates that GHDL makes of an entity, as `ghdl --synth --out=dump` lists them.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace glimu::vhdl {

struct Net {
  std::size_t id = 0;  ///< 0 if nothing is connected.
  std::size_t width = 0;
};

struct Place {
  std::string file;  ///< Empty if GHDL gives none.
  std::size_t line = 0, column = 0;
};

struct Gate {
  std::string kind;  ///< "add", "dff" and so on, or a module's name after a backslash.
  std::string name;  ///< As GHDL spells it, such as `\lanes.%1.\count`.
  Place place;
  std::vector<std::uint32_t> parameters{};
  std::vector<Net> inputs{}, outputs{};
};

/// Throws InputError for something that can't be simulated faithfully.
[[noreturn]] void refuse(const Place& place, const std::string& what);

struct Module {
  struct Port {
    std::string name;
    std::size_t width;
    Net net{};
  };

  std::string name;
  bool is_bound = false;  ///< If not, it is a component without an entity.
  Place place{};
  std::vector<Port> inputs{}, outputs{};
  std::vector<Gate> gates{};
  std::map<std::size_t, std::size_t> drivers{};  ///< From a net to its place among the gates.

  void add(Gate gate);
  /// A gate of no kind for an input of the module.
  [[nodiscard]] const Gate& driver(Net net) const;
};

/// Gives the user's file for the name of a copy.
using Renamer = std::function<std::string(const std::string&)>;

/// The top comes first. Throws InputError for a line that is not understood.
std::vector<Module> read_netlist(std::string_view dump, const Renamer& original);

}  // namespace glimu::vhdl
