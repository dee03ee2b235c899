// Writes requests as a script that makes them again.
#pragma once

#include <string>

#include "diagnosis/journal.hpp"
#include "testbench/simulation.hpp"

namespace glimu::debug {

struct Reproducer {
  std::string script;
  std::size_t calls = 0;
  std::uint64_t pixels = 0;
  std::string stages{};  ///< Those of a pipeline that it turns on.
};

/// The script names the setup's configuration and seed, so it needs no options.
Reproducer write_script(const Steps& steps, const Setup& setup);

}  // namespace glimu::debug
