// Finds the settings with which a block that has failed would pass.
#pragma once

#include "testbench/setup.hpp"

namespace glimu {

/// Sentences that give those settings and what they leave unchecked, or none if there are no such
/// settings. With them, the job that failed passes, and so do the first cases of level quick.
std::vector<std::string> block_advice(const Setup& setup, const Job& failed);

}  // namespace glimu
