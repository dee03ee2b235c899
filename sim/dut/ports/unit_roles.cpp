#include "ports/unit_roles.hpp"

#include <algorithm>
#include <bit>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::ports {
namespace {

constexpr unsigned kAddressBits = 24;

std::vector<Role> roles_of(const Description& unit) {
  const bool any = unit.own_sizes.has_value();
  const bool staged = unit.kind->has_stages() && !any;
  std::vector<Role> roles{{kClock, true, 1, 1}};
  const auto add = [&](std::span<const Port> ports, bool is_input) {
    for (const Port& port : ports) {
      Role role{std::string(port.name), is_input, port.width(any ? 1 : unit.config.lanes),
                port.width(any ? kMaxLanes : unit.config.lanes)};
      // The fewest bits that reach every register.
      if (port.name.ends_with("addr")) role.least = staged ? 23 : 21, role.most = 64;
      // A pipeline's lines end with tlast.
      role.is_optional = port.name.ends_with("tkeep") ||
                         (port.name.ends_with("tlast") && !staged) ||
                         (port.name.ends_with("tuser") && any);
      roles.push_back(std::move(role));
    }
  };
  add(any ? kAllInputPorts : unit.bus_kind().inputs(), true);
  add(any ? kAllOutputPorts : unit.bus_kind().outputs(), false);
  return roles;
}

}  // namespace

Wiring wire_unit(const std::string& top, std::span<const Declared> ports, const Requests& requests,
                 const Description& unit) {
  if (requests.ports.empty() && top != unit.kind->top() &&
      std::ranges::none_of(ports,
                           [](const Declared& port) {
                             return lower_case(port.name).find("arvalid") != std::string::npos;
                           }) &&
      std::ranges::none_of(ports,
                           [](const Declared& port) { return port.width >= 8 * sizeof(Pixel); })) {
    throw InputError(
        "{0}: this has neither the data sheet's stream nor its register bus. If it is a single "
        "histogram, minmax, table, "
        "matrix or filter, give --block KIND",
        top);
  }
  Wiring wiring = wire_up(top, ports, roles_of(unit), requests);
  if (!wiring.has("s_axis_tuser")) wiring.roles.erase("m_axis_tuser");
  const unsigned lanes = lanes_of(wiring);
  for (const Port& port : kAllInputPorts) {
    if (port.channel != Port::kStreamIn || port.role != Port::kPayload) continue;
    const std::string in(port.name), out = 'm' + in.substr(1);
    if (wiring.has(in) != wiring.has(out)) {
      throw InputError("{}: port {} is missing; it may be absent only if {} is too", top,
                       wiring.has(in) ? out : in, wiring.has(in) ? in : out);
    }
    for (const std::string& role : {in, out}) {
      if (!wiring.has(role) ||
          (std::has_single_bit(lanes) && wiring.width(role) == port.width(lanes)))
        continue;
      throw InputError("{}: port {} has {} bits, and must have {} for each of 1, 2, 4 or 8 lanes",
                       top, role, wiring.width(role), port.lane_bits);
    }
  }
  return wiring;
}

unsigned lanes_of(const Wiring& unit) { return unit.width("s_axis_tdata") / (8 * sizeof(Pixel)); }

std::vector<std::string> not_checked(const Wiring& unit) {
  std::vector<std::string> sentences;
  if (!unit.has("s_axis_tkeep")) {
    sentences.emplace_back(
        "The RTL has no tkeep, so every lane of every beat held a pixel: partial and null beats "
        "were not checked.");
  }
  if (!unit.has("s_axis_tlast"))
    sentences.emplace_back("The RTL has no tlast, so packets' ends were not checked.");
  const auto [least, most] =
      std::minmax({unit.width("s_axil_awaddr"), unit.width("s_axil_araddr")});
  if (least < kAddressBits) {
    sentences.push_back(fmt::format(
        "An address has {} bits, so the unmapped addresses from {:#x} up were not checked.", least,
        1U << least));
  }
  if (most > kAddressBits)
    sentences.emplace_back("The address bits above bit 23 were 0 in every access.");
  return sentences;
}

}  // namespace glimu::ports
