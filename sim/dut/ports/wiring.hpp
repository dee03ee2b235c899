// Which of a DUT's ports plays which role, from the user's options and from the ports' names.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace glimu::ports {

inline constexpr const char* kClock = "aclk";
inline constexpr const char* kResetN = "aresetn";

/// As the DUT declares it.
struct Declared {
  std::string name;
  bool is_input;
  unsigned width;  ///< 0 for an unpacked array.
  int lowest = 0;  ///< The smaller index of its range.
};

struct Role {
  std::string name;
  bool is_input;
  unsigned least, most;  ///< Its bits.
  bool is_optional = false;
};

/// A port, or a part of one.
struct Wire {
  std::string port;
  unsigned offset;  ///< From the port's least significant bit.
  unsigned width;
  bool is_inverted;
  std::string part{};  ///< "[7:0]", or empty for the whole port.

  bool operator==(const Wire&) const = default;
};

/// The wires of one `--port` option, with the role's lowest bits first.
using Bundle = std::vector<Wire>;

unsigned width_of(const Bundle& bundle);

struct Wiring {
  /// An input role may drive several bundles. An optional role without a port is left out.
  std::map<std::string, std::vector<Bundle>, std::less<>> roles;
  /// The value of each input's bits that no role drives.
  std::map<std::string, std::uint64_t> ties;

  [[nodiscard]] bool has(std::string_view role) const { return roles.contains(role); }
  /// 0 for a role without a port.
  [[nodiscard]] unsigned width(std::string_view role) const;
  /// Each role's ports, spelled as for `--port`. The clock and the reset have both their names.
  [[nodiscard]] std::map<std::string, std::string> in_words() const;
  bool operator==(const Wiring&) const = default;
};

/// What the user has asked for.
struct Requests {
  std::span<const std::string> ports;  ///< ROLE=PORT.
  std::span<const std::string> ties;   ///< PORT=VALUE.
};

/// Throws InputError, with a line for each option, role or port that is wrong.
Wiring wire_up(const std::string& top, std::span<const Declared> ports, std::span<const Role> roles,
               const Requests& requests);

/// The names of the ports in a role's words.
std::vector<std::string> ports_named_in(std::string_view words);

}  // namespace glimu::ports
