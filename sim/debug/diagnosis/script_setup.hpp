#pragma once

#include "script/command.hpp"
#include "testbench/simulation.hpp"

namespace glimu::debug {

/// A setup with the `config` and `seed` that a script asks for, as a reproducer does, and with that
/// configuration's timing if it is to be measured.
inline Setup setup_for(const script::Script& script, Setup setup) {
  if (setup.config_is_open && script::uses_stages(script)) setup.config = kFullConfig;
  setup.config = script.config.value_or(setup.config);
  setup.seed = script.seed.value_or(setup.seed);
  return measured(std::move(setup));
}

}  // namespace glimu::debug
