#include "vhdl/netlist.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

std::size_t number_after(std::string_view text, std::size_t at) {
  std::size_t number = 0;
  if (at < text.size()) std::from_chars(text.begin() + at + 1, text.end(), number);
  return number;
}

// "%17.$o{n31w8} %17.$q{n32w1}".
std::vector<Net> nets_in(std::string_view text) {
  std::vector<Net> nets;
  for (std::size_t at = 0; (at = text.find("{n", at)) != std::string_view::npos; ++at)
    nets.push_back({number_after(text, at + 1), number_after(text, text.find('w', at))});
  return nets;
}

// "\name[7:0];", "\name;", or "\name[?];" if it has no bits.
Module::Port port_in(std::string_view text) {
  text = text.substr(1, text.size() - 2);
  if (!text.ends_with(']')) return {std::string(text), 1};
  const std::size_t range = text.rfind('[');
  return {std::string(text.substr(0, range)),
          text.ends_with("?]") ? 0 : number_after(text, range) + 1};
}

// "file:line:column".
Place place_in(std::string_view text) {
  const std::size_t line = text.rfind(':', text.rfind(':') - 1);
  return {std::string(text.substr(0, line)), number_after(text, line),
          number_after(text, text.rfind(':'))};
}

// "\u{i23}: \entity", or "%17{i25}: $add".
Gate gate_in(std::string_view text, Place place) {
  const std::string_view kind = text.substr(text.find("}: ") + 3);
  return {std::string(kind.substr(kind.starts_with('$') ? 1 : 0)),
          std::string(text.substr(0, text.rfind("{i"))), std::move(place)};
}

// A module's first gate stands for its surroundings.
void connect(Module& module, std::vector<Gate> gates) {
  module.is_bound = !gates.empty();
  if (module.is_bound) module.place = gates[0].place;
  for (std::size_t i = 0; module.is_bound && i < module.inputs.size(); ++i)
    module.inputs[i].net = gates[0].outputs.at(i);
  for (std::size_t i = 0; module.is_bound && i < module.outputs.size(); ++i)
    module.outputs[i].net = gates[0].inputs.at(i);
  for (std::size_t i = 1; i < gates.size(); ++i) module.add(std::move(gates[i]));
}

// The same for two modules that differ only in the numbers of their nets.
std::string structure_of(const Module& module) {
  std::map<std::size_t, std::size_t> numbers;
  const auto spelled = [&](Net net) {
    return fmt::format("{}:{} ", numbers.emplace(net.id, numbers.size()).first->second, net.width);
  };
  std::string text;
  for (const Module::Port& port : module.inputs) text += port.name + spelled(port.net);
  for (const Module::Port& port : module.outputs) text += port.name + spelled(port.net);
  for (const Gate& gate : module.gates) {
    text += fmt::format("{} {} {} ", gate.kind, gate.place.line, gate.parameters);
    for (const Net net : gate.inputs) text += spelled(net);
    for (const Net net : gate.outputs) text += spelled(net);
  }
  return text;
}

// An instance gives only its module's name, which says nothing of the architecture.
std::vector<Module> without_repeats(std::vector<Module> modules) {
  std::vector<Module> distinct;
  for (Module& module : modules) {
    const auto first = std::ranges::find(distinct, module.name, &Module::name);
    if (first == distinct.end()) {
      distinct.push_back(std::move(module));
    } else if (structure_of(*first) != structure_of(module)) {
      refuse(module.place,
             fmt::format("GHDL gives the name {} to two different circuits, as it does to two "
                         "architectures of one entity; give each an entity of its own",
                         module.name));
    }
  }
  return distinct;
}

}  // namespace

void refuse(const Place& place, const std::string& what) {
  throw InputError("{}: {}",
                   place.file.empty() ? "glimu" : fmt::format("{}:{}", place.file, place.line),
                   printable(what));
}

void Module::add(Gate gate) {
  for (const Net net : gate.outputs) drivers[net.id] = gates.size();
  gates.push_back(std::move(gate));
}

const Gate& Module::driver(Net net) const {
  static const Gate none{};
  const auto found = drivers.find(net.id);
  return found != drivers.end() ? gates[found->second] : none;
}

std::vector<Module> read_netlist(std::string_view dump, const Renamer& original) {
  std::vector<Module> modules;
  std::vector<std::vector<Gate>> gates;
  Place place;
  bool is_users = false;  // the list also describes each kind of gate
  for (const std::string_view indented : split(dump, '\n')) {
    const std::string_view line = trimmed(indented), key = line.substr(0, line.find(' '));
    const std::string_view rest = trimmed(line.substr(key.size()));
    if (key == "module") {
      is_users = rest.find("} \\") != std::string_view::npos;
      if (is_users) modules.push_back({std::string(rest.substr(rest.find('\\') + 1))});
      gates.resize(modules.size());
    }
    if (!is_users || !indented.starts_with("    ") || key == "connect" || key == "attribute" ||
        key == "parameter")
      continue;
    std::vector<Gate>& own = gates.back();
    if (key == "#") {
      place = place_in(rest);
    } else if (key == "instance" && rest.find("}: ") != std::string_view::npos) {
      own.push_back(gate_in(rest, std::exchange(place, {})));
    } else if (own.empty() && (key == "input" || key == "output") && rest.ends_with(';')) {
      (key == "input" ? modules.back().inputs : modules.back().outputs).push_back(port_in(rest));
    } else if (!own.empty() && key == "input") {
      const std::vector<Net> nets = nets_in(rest);
      own.back().inputs.push_back(nets.empty() ? Net{} : nets[0]);
    } else if (!own.empty() && key == "outputs") {
      own.back().outputs = nets_in(rest);
    } else if (!own.empty() && key == "parameters") {
      for (const std::string_view word : split(rest, ' '))
        own.back().parameters.push_back(
            number_after(fmt::format("={}", word.substr(word.find('=') + 1)), 0));
    } else {
      refuse({}, fmt::format("this GHDL's netlist is not like GHDL 2.0's, at: {}", line));
    }
  }
  if (modules.empty()) refuse({}, "GHDL has made no netlist");
  for (std::size_t i = 0; i < modules.size(); ++i) connect(modules[i], std::move(gates[i]));
  for (Module& module : modules) {
    module.place.file = original(module.place.file);
    for (Gate& gate : module.gates) gate.place.file = original(gate.place.file);
  }
  return without_repeats(std::move(modules));
}

}  // namespace glimu::vhdl
