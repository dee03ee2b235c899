#include "library/harness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <regex>

#include "support/text.hpp"

namespace glimu::design {
namespace {

// Verilator writes an awkward character as __0 and its code, and puts __SYM__ before a keyword.
std::string verilog_name(std::string name) {
  if (name.starts_with("__SYM__")) name.erase(0, 7);
  for (std::size_t at = 0; (at = name.find("__0", at)) != std::string::npos; ++at)
    name.replace(at, 5, 1, static_cast<char>(std::stoi(name.substr(at + 3, 2), nullptr, 16)));
  return name;
}

}  // namespace

Harness::Harness(std::string_view header) {
  const std::regex plain(R"(\s*VL_(INOUT|IN|OUT)\w*\(\(?&(\w+)([^,]*),(-?\d+),(-?\d+).*)");
  for (const std::string_view line : split(header, '\n')) {
    std::cmatch parts;
    if (!std::regex_match(line.begin(), line.end(), parts, plain)) continue;
    const auto [low, high] = std::minmax({std::stoi(parts[4]), std::stoi(parts[5])});
    const auto width = static_cast<unsigned>(parts[3].length() > 1 ? 0 : high - low + 1);
    ports_.push_back({verilog_name(parts[2]), parts[1] == "IN", width, low});
    members_[ports_.back().name] = parts[2];
  }
}

// A role that is just one port refers to it, and so costs nothing. Any other has its own storage,
// which is copied before or after each evaluation.
std::string Harness::code(const ports::Wiring& wiring) const {
  const unsigned lanes = std::max(ports::lanes_of(wiring), 1U);
  std::string members, ties, drives, samples, places;
  const auto add = [&](const Port& role, bool is_input) {
    const auto found = wiring.roles.find(role.name);
    const auto bundles = found != wiring.roles.end() ? found->second : std::vector<ports::Bundle>();
    if (bundles.size() == 1 && bundles[0].size() == 1) {
      const ports::Wire& wire = bundles[0][0];
      if (wire.part.empty() && !wire.is_inverted && wire.width == role.width(lanes)) {
        members +=
            fmt::format("  decltype(top.{0})& {1} = top.{0};\n", members_.at(wire.port), role.name);
        return;
      }
    }
    members += fmt::format("  {} {}{{}};\n",
                           role.name.ends_with("addr")
                               ? std::string("std::uint64_t")
                               : fmt::format("detail::PinValue<{}>", role.lane_bits),
                           role.name);
    for (const ports::Bundle& bundle : bundles) {
      for (unsigned at = 0; const ports::Wire& wire : bundle) {
        const std::string ours = fmt::format("&{}, {}", role.name, at);
        const std::string theirs = fmt::format("&top.{}, {}", members_.at(wire.port), wire.offset);
        (is_input ? drives : samples) +=
            fmt::format("    copy_bits({}, {}, {}, {});\n", is_input ? theirs : ours,
                        is_input ? ours : theirs, wire.width, wire.is_inverted);
        at += wire.width;
      }
    }
  };
  add({ports::kClock, 1, 0}, true);
  for (const Port& port : kAllInputPorts) add(port, true);
  for (const Port& port : kAllOutputPorts) add(port, false);
  for (const auto& [port, value] : wiring.ties)
    ties += fmt::format("    tie(top.{}, {}ULL);\n", members_.at(port), value);
  for (const auto& [port, member] : members_)
    places += fmt::format("    if (name == R\"glimu({})glimu\") return &top.{};\n", port, member);
  return fmt::format(
      "constexpr unsigned kLanes = {};\n"
      "constexpr unsigned kWriteAddressBits = {}, kReadAddressBits = {};\n"
      "constexpr bool kHasKeep = {}, kHasLast = {};\n"
      "struct Wired {{\n  Vglimu_top& top;\n{}"
      "  void tie_inputs() {{\n{}  }}\n"
      "  void drive() {{\n{}  }}\n"
      "  void sample() {{\n{}  }}\n"
      "  void* port(std::string_view name) {{\n{}    return nullptr;\n  }}\n}};\n",
      lanes, wiring.width("s_axil_awaddr"), wiring.width("s_axil_araddr"),
      wiring.has("s_axis_tkeep"), wiring.has("s_axis_tlast"), members, ties, drives, samples,
      places);
}

}  // namespace glimu::design
