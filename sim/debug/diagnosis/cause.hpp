// Traces a wrong read-back to the pixel or the call after which the tables first differed.
#pragma once

#include <optional>

#include "diagnosis/journal.hpp"
#include "testbench/simulate.hpp"

namespace glimu::debug {

struct Trail {
  /// The difference that a read would have found right after the cause, with the cause's cycle,
  /// call and pixel. Absent if the failure showed at once.
  std::optional<Divergence> cause;
  /// The requests up to the cause, or else up to the failure.
  Steps steps;
};

/// Bisects with reruns that stop early and read everything back, so it needs only the DUT's ports.
Trail find_cause(const Setup& setup, const Job& job, const Divergence& failure);

/// The requests up to a failure, from a run of the untimed model, for when the RTL takes too long.
Steps steps_without_rerun(Setup setup, const Job& job, const Divergence& failure);

}  // namespace glimu::debug
