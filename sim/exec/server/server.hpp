// Runs a program with the preload library, and serves its GL contexts until it ends, and
// any GL process that it has left in the background.
// The simulation stays in this process, so a program that crashes or is killed loses no recording.
#pragma once

#include <string>
#include <vector>

#include "server/served_context.hpp"

namespace glimu::exec {

struct Summary {
  int status = 0;  ///< The program's exit status, as a shell gives it.
  unsigned contexts = 0;
  RunResult run;  ///< Over all contexts.
  std::optional<debug::Diagnosis> diagnosis;
};

/// With `quiet_stdout`, the program's standard output goes to standard error.
Summary serve_program(const std::vector<std::string>& command, const Settings& settings,
                      bool quiet_stdout);

}  // namespace glimu::exec
