// The roles of a single block's ports, and the sizes that follow from them.
#pragma once

#include "description/block.hpp"
#include "ports/wiring.hpp"

namespace glimu::ports {

std::vector<Role> block_roles(Block::Kind kind);

/// Gives a block the sizes of its ports. Returns the wiring with a wire for each component or
/// coefficient. Throws InputError if the ports and the settings don't make a block of its kind.
Wiring fit_to_ports(Block& block, Wiring wiring);

}  // namespace glimu::ports
