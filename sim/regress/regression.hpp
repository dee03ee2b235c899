// Runs one shard of a plan.
#pragma once

#include <optional>

#include "cosim/platform.hpp"
#include "regress/process_pool.hpp"
#include "regress/results.hpp"
#include "script/interpreter.hpp"

namespace glimu::regress {

struct Regression {
  Plan plan;
  Setup setup;
  bool rotate_configs = true;  ///< Otherwise every seed has the setup's configuration.
  script::Defaults defaults;
  ProcessPool pool{1, 600};
  Path out;
  std::uint32_t shard = 0;
  bool fail_fast = false;  ///< Stop at the first failure, and do not diagnose it.

  /// Writes the shard's file, and each failure's files. Returns whether all its cases passed.
  [[nodiscard]] bool run() const;
};

}  // namespace glimu::regress
