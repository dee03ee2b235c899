// Builds a few sets of parameters at a time, so that results come long before the last build.
#pragma once

#include "runner/regression.hpp"

namespace glimu::regress {

struct Batch {
  std::vector<std::size_t> ready;   ///< The cases that can now run.
  std::vector<CaseResult> unbuilt;  ///< The failures of those whose RTL does not build or start.
};

/// Takes the cases of the next few sets from `tasks`, and builds those sets in parallel. Without
/// sets to build, it takes all cases. Returns nothing after a signal.
std::optional<Batch> next_batch(const Regression& regression, std::span<const std::size_t>& tasks);

}  // namespace glimu::regress
