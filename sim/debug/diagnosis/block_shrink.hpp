// Shrinks the requests of a single block.
#pragma once

#include "diagnosis/trials.hpp"

namespace glimu::debug {

/// Makes one step of the best trial smaller, where that still fails.
void simplify_for_block(Trials& trials, std::size_t index);

}  // namespace glimu::debug
