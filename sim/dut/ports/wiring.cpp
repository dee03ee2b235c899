#include "ports/wiring.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "ports/conventions.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::ports {
namespace {

std::string words_for(const std::vector<Bundle>& bundles, bool inverted = false) {
  std::vector<std::string> all;
  for (const Bundle& bundle : bundles) {
    std::vector<std::string> wires;
    for (const Wire& wire : bundle)
      wires.push_back((wire.is_inverted != inverted ? "!" : "") + wire.port + wire.part);
    all.push_back(fmt::format("{}", fmt::join(wires, ",")));
  }
  return fmt::format("{}", fmt::join(all, " "));
}

std::string hint_of(std::string_view near) {
  return near.empty() ? "" : fmt::format("; is {} meant?", near);
}

bool is_prot(std::string_view port) {
  const std::string name = by_convention(port).role;
  return name.ends_with("awprot") || name.ends_with("arprot");
}

class Matcher {
 public:
  Matcher(std::string top, std::span<const Declared> ports, std::span<const Role> roles)
      : top_(std::move(top)), roles_(roles) {
    for (const Declared& port : ports) ports_.emplace(port.name, port);
  }

  Wiring match(const Requests& requests) {
    for (const std::string& request : requests.ports) attempt("--port", request, &Matcher::assign);
    // Any other complaint might only follow from these.
    if (!problems_.empty()) fail();
    match_by_name(false);
    for (const std::string& request : requests.ties) attempt("--tie", request, &Matcher::tie);
    match_by_name(true);
    for (const Role& role : roles_) {
      if (!wiring_.has(role.name)) match_by_convention(role);
    }
    for (const Role& role : roles_) {
      if (!wiring_.has(role.name) && !role.is_optional) report_missing(role);
    }
    for (const auto& [name, port] : ports_) {
      if (port.is_input) settle_input(port);
    }
    if (!problems_.empty()) fail();
    return std::move(wiring_);
  }

 private:
  [[noreturn]] void fail() const {
    throw InputError(printable(fmt::format("{}", fmt::join(problems_, "\n"))));
  }

  void attempt(const char* option, const std::string& request,
               void (Matcher::*carry_out)(const std::string&, std::string_view)) try {
    const std::size_t middle = std::min(request.find('='), request.size());
    (this->*carry_out)(
        std::string(trimmed(request.substr(0, middle))),
        trimmed(std::string_view(request).substr(std::min(middle + 1, request.size()))));
  } catch (const InputError& error) {
    problems_.push_back(fmt::format("{} {}: {}", option, on_one_line(request), error.what()));
  }

  void complain(std::string_view port, std::string_view problem) {
    problems_.push_back(fmt::format("{}: port {} {}", top_, port, problem));
  }

  // VHDL's names have no case.
  [[nodiscard]] const Declared& port_named(const std::string& name) const {
    if (ports_.contains(name)) return ports_.at(name);
    std::vector<std::string_view> names, alike;
    for (const auto& [other, port] : ports_)
      (lower_case(other) == lower_case(name) ? alike : names).push_back(other);
    if (alike.size() == 1) return ports_.at(std::string(alike[0]));
    throw InputError("{} has no port {}{}", top_, name, hint_of(nearest(name, names)));
  }

  // "!data[7:0]".
  [[nodiscard]] Wire wire_in(std::string_view text) const {
    const bool inverted = text.starts_with('!');
    text = trimmed(text.substr(inverted ? 1 : 0));
    const std::size_t open = std::min(text.find('['), text.size());
    if (open == 0) throw InputError("expected ROLE=PORT, ROLE=!PORT or ROLE=PORT[MSB:LSB]");
    const Declared& port = port_named(std::string(trimmed(text.substr(0, open))));
    if (port.width == 0)
      throw InputError("{} is an unpacked array, which needs a wrapper", port.name);
    if (open == text.size()) return {port.name, 0, port.width, inverted};

    std::vector<std::int64_t> ends;
    for (const std::string_view digits :
         split(text.substr(open + 1, text.size() - open - 2), ':')) {
      const auto index = integer_in<int>(trimmed(digits));
      if (!index || ends.size() == 2 || !text.ends_with(']'))
        throw InputError("expected a part such as {}[7:0]", port.name);
      ends.push_back(std::int64_t{*index} - port.lowest);
    }
    const auto [low, high] = std::minmax(ends.front(), ends.back());
    if (low < 0 || high >= port.width) {
      throw InputError("{} has only the bits {} to {}", port.name, port.lowest,
                       port.lowest + static_cast<int>(port.width) - 1);
    }
    // A part that counts upward belongs to a port that does.
    const std::int64_t offset = ends.front() < ends.back() ? port.width - 1 - high : low;
    return {port.name, static_cast<unsigned>(offset), static_cast<unsigned>(high - low + 1),
            inverted, std::string(text.substr(open))};
  }

  [[nodiscard]] const Role& role_named(const std::string& name) const {
    const std::string meant = name == "clk" ? kClock : name == "rst" ? kResetN : name;
    const auto role = std::ranges::find(roles_, meant, &Role::name);
    if (role != roles_.end()) return *role;
    std::vector<std::string_view> names{"clk", "rst"};
    for (const Role& other : roles_) names.push_back(other.name);
    if (const std::string_view near = nearest(name, names); !near.empty())
      throw InputError("there is no role {}{}", name, hint_of(near));
    throw InputError("there is no role {}; the roles are {}", name, fmt::join(names, ", "));
  }

  static std::string misfit(const Role& role, unsigned width) {
    if (width >= role.least && width <= role.most) return "";
    return fmt::format("{}, and must have {}",
                       width == 0 ? "is an unpacked array" : "has " + counted(width, "bit"),
                       role.least == role.most
                           ? counted(role.least, "bit") + " in this configuration"
                           : fmt::format("{} to {} bits", role.least, role.most));
  }

  void assign(const std::string& name, std::string_view text) {
    const Role& role = role_named(name);
    if (!role.is_input && wiring_.has(role.name))
      throw InputError("{} is an output, which only one port can give", name);
    Bundle bundle;
    for (const std::string_view piece : split(text, ',')) {
      Wire& wire = bundle.emplace_back(wire_in(trimmed(piece)));
      wire.is_inverted ^= name == "rst";
      if (ports_.at(wire.port).is_input != role.is_input) {
        throw InputError("{} needs an {}, and {} is not one", name,
                         role.is_input ? "input" : "output", wire.port);
      }
      if (role.is_input) claim(role, wire);
      taken_.insert(wire.port);
    }
    if (const std::string problem = misfit(role, width_of(bundle)); !problem.empty())
      throw InputError("{} {}", text, problem);
    wiring_.roles[role.name].push_back(std::move(bundle));
  }

  // A list may name the same bits again, as a symmetric filter's coefficients do.
  void claim(const Role& role, const Wire& wire) {
    for (const auto& [other_role, other] : driven_) {
      const bool is_repeat =
          other_role == role.name && std::tuple(other.offset, other.width, other.is_inverted) ==
                                         std::tuple(wire.offset, wire.width, wire.is_inverted);
      if (other.port == wire.port && !is_repeat && other.offset < wire.offset + wire.width &&
          wire.offset < other.offset + other.width)
        throw InputError("{} already drives {}{}", other_role, other.port, other.part);
    }
    driven_.emplace_back(role.name, wire);
  }

  void take_whole(const Role& role, const Declared& port, bool inverted) {
    taken_.insert(port.name);
    wiring_.roles[role.name] = {{{port.name, 0, port.width, inverted}}};
    if (port.is_input != role.is_input) {
      complain(port.name, role.is_input ? "must be an input" : "must be an output");
    } else if (const std::string problem = misfit(role, port.width); !problem.empty()) {
      complain(port.name, problem);
    }
  }

  void tie(const std::string& name, std::string_view text) {
    const Declared& port = port_named(name);
    if (!port.is_input || !taken_.insert(port.name).second)
      throw InputError("port {} can't be tied: --tie is for each extra input, once", name);
    const auto value = text == "'1" && port.width <= 64
                           ? std::optional(~std::uint64_t{0} >> (64 - std::max(port.width, 1U)))
                           : verilog_number(text);
    if (!value)
      throw InputError("port {} needs a value of up to 64 bits, such as 1, 0x1F or 4'b0101", name);
    if (std::cmp_greater(std::bit_width(*value), port.width)) {
      if (port.width == 0)
        throw InputError("port {} is an array, which can be tied only to 0", name);
      throw InputError("port {} has {}, too few for {}", name, counted(port.width, "bit"), *value);
    }
    wiring_.ties[port.name] = *value;
  }

  [[nodiscard]] std::vector<const Declared*> free_ports(const Role& role) const {
    std::vector<const Declared*> found;
    for (const auto& [name, port] : ports_) {
      if (!taken_.contains(name) && port.is_input == role.is_input && !is_prot(name))
        found.push_back(&port);
    }
    return found;
  }

  // A port may be tied in spite of its name, if the role is optional.
  void match_by_name(bool optional_roles) {
    for (const Role& role : roles_) {
      if (role.is_optional == optional_roles && !wiring_.has(role.name) &&
          ports_.contains(role.name) && !taken_.contains(role.name))
        take_whole(role, ports_.at(role.name), false);
    }
  }

  void match_by_convention(const Role& role) {
    std::vector<std::string> options;
    const Declared* match = nullptr;
    for (const Declared* port : free_ports(role)) {
      const Meaning meaning = by_convention(port->name);
      if (meaning.role != role.name) continue;
      match = port;
      options.push_back(
          fmt::format("--port {}={}{}", role.name, meaning.is_inverted ? "!" : "", port->name));
    }
    if (options.size() == 1)
      return take_whole(role, *match, by_convention(match->name).is_inverted);
    if (options.empty()) return;
    complain(role.name,
             fmt::format("could be any of several; give {}: {}",
                         role.is_input ? "those that it drives" : "one", fmt::join(options, " ")));
    wiring_.roles[role.name];
    for (const Declared* port : free_ports(role)) {
      if (by_convention(port->name).role == role.name) taken_.insert(port->name);
    }
  }

  void report_missing(const Role& role) {
    std::vector<std::string_view> fitting;
    for (const Declared* port : free_ports(role)) {
      if (misfit(role, port->width).empty() &&
          looks_like_clock(port->name) == (role.name == kClock) &&
          looks_like_reset(port->name) == (role.name == kResetN))
        fitting.push_back(port->name);
    }
    const std::string_view near = nearest(role.name, fitting);
    const std::string name = role.name == kClock ? "clk" : role.name;
    complain(name, near.empty() ? fmt::format("is missing; --port {}=PORT names it", name)
                                : fmt::format("is missing; is {1} meant? Then give --port {0}={1}",
                                              name, near));
    lacks_input_ |= role.is_input;
  }

  // An optional role without a port, whose name ends as a part of this port's name. A tie would
  // leave it unchecked.
  [[nodiscard]] const Role* open_role_like(const Declared& port) const {
    const auto role = std::ranges::find_if(roles_, [&](const Role& one) {
      const std::string word = one.name.substr(one.name.size() - 4);
      return one.is_optional && one.is_input && !wiring_.has(one.name) &&
             misfit(one, port.width).empty() &&
             lower_case(port.name).find(word) != std::string::npos;
    });
    return role != roles_.end() ? &*role : nullptr;
  }

  void settle_input(const Declared& port) {
    const std::string& name = port.name;
    if (taken_.contains(name) || is_prot(name)) {
      wiring_.ties.emplace(name, 0);
    } else if (looks_like_clock(name)) {
      complain(
          name,
          fmt::format("has no role; give --port clk={} for it, and for every other clock", name));
    } else if (looks_like_reset(name)) {
      complain(name, fmt::format("has no role; give --port rst={0} for it, or rst=!{0} if it is "
                                 "active low, and likewise for every other reset",
                                 name));
    } else if (const Role* role = open_role_like(port)) {
      complain(name,
               fmt::format("has no role; is it {0}? Then give --port {0}={1}", role->name, name));
    } else {
      complain(name, fmt::format("is an input without a role; give it {}a value with --tie {}=0",
                                 lacks_input_ ? "one with --port, or " : "", name));
    }
  }

  std::string top_;
  std::span<const Role> roles_;
  std::map<std::string, Declared> ports_;
  std::set<std::string> taken_;
  std::vector<std::pair<std::string, Wire>> driven_;  // by which role
  bool lacks_input_ = false;
  std::vector<std::string> problems_;
  Wiring wiring_;
};

}  // namespace

unsigned width_of(const Bundle& bundle) {
  unsigned width = 0;
  for (const Wire& wire : bundle) width += wire.width;
  return width;
}

unsigned Wiring::width(std::string_view role) const {
  const auto found = roles.find(role);
  if (found == roles.end()) return 0;
  return width_of(std::ranges::min(found->second, {}, width_of));
}

std::map<std::string, std::string> Wiring::in_words() const {
  std::map<std::string, std::string> words;
  for (const auto& [role, bundles] : roles) {
    words[role] = words_for(bundles);
    if (role == kClock) words["clk"] = words[role];
    if (role == kResetN) words["rst"] = words_for(bundles, true);
  }
  return words;
}

Wiring wire_up(const std::string& top, std::span<const Declared> ports, std::span<const Role> roles,
               const Requests& requests) {
  return Matcher(top, ports, roles).match(requests);
}

std::vector<std::string> ports_named_in(std::string_view words) {
  std::vector<std::string> names;
  for (const std::string_view bundle : split(words, ' ')) {
    for (std::string_view wire : split(bundle, ',')) {
      wire = wire.substr(wire.starts_with('!') ? 1 : 0);
      const std::string name(wire.substr(0, wire.find('[')));
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

}  // namespace glimu::ports
