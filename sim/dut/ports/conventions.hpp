// The usual ways to spell a port's name.
#pragma once

#include <string>
#include <string_view>

namespace glimu::ports {

struct Meaning {
  std::string role;
  bool is_inverted = false;
};

/// The role that a port has if it differs from that role's name only by convention.
Meaning by_convention(std::string_view port);

/// Rougher guesses, which serve only for hints.
bool looks_like_clock(std::string_view port);
bool looks_like_reset(std::string_view port);

}  // namespace glimu::ports
