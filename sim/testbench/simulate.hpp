// Runs a job from power-on to its end, or to its first divergence.
#pragma once

#include <optional>

#include "checker/divergence.hpp"
#include "testbench/simulation.hpp"

namespace glimu {

/// A job or a probe throws this to end a run early. It is not a failure.
struct StopRun {};

struct RunResult {
  Cycle cycles = 0;
  std::uint64_t pixels = 0;
  double seconds = 0;
  std::optional<Divergence> divergence;
};

RunResult simulate(Simulation& simulation, const Job& job);

/// Runs the job in a new simulation.
RunResult simulate(const Setup& setup, const Job& job, const std::vector<Probe*>& probes = {});

}  // namespace glimu
