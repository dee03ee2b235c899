// Guesses a block's roles from its ports' names, directions and widths.
#pragma once

#include "description/block.hpp"
#include "ports/wiring.hpp"
#include "support/errors.hpp"

namespace glimu::ports {

/// Values for the options of these names.
struct Proposal {
  std::string top;
  std::vector<std::string> port, tie, set;
  std::vector<std::string> advice;  ///< What the user must check or fill in.
};

Proposal propose(const Block& block, const std::string& top, std::span<const Declared> ports);

/// A block's ports are not named like their roles, and no `--port` was given.
struct Unassigned : InputError {
  Unassigned(const InputError& error, Proposal guess)
      : InputError(error), proposal(std::move(guess)) {}

  Proposal proposal;
};

}  // namespace glimu::ports
