// Writes requests as a script that replays them.
#pragma once

#include <string>

#include "diagnosis/journal.hpp"
#include "testbench/simulation.hpp"

namespace glimu::debug {

struct Reproducer {
  std::string script;
  std::size_t calls = 0;
  std::uint64_t pixels = 0;
  std::string stages{};  ///< The pipeline stages that it enables.
};

/// The script names the setup's configuration and seed, so it needs no options.
Reproducer write_script(const Steps& steps, const Setup& setup);

}  // namespace glimu::debug
