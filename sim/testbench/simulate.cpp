#include "testbench/simulate.hpp"

#include <chrono>

namespace glimu {

RunResult simulate(Simulation& simulation, const Job& job) {
  RunResult result;
  const auto start = std::chrono::steady_clock::now();
  try {
    job(simulation);
    simulation.finish();
  } catch (const Diverged& failure) {
    result.divergence = failure.divergence;
  } catch (const StopRun&) {
    // The figures so far are the result.
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  result.cycles = simulation.cycles();
  result.pixels = simulation.pixels();
  return result;
}

RunResult simulate(const Setup& setup, const Job& job, const std::vector<Probe*>& probes) {
  Simulation simulation(setup, probes);
  return simulate(simulation, job);
}

}  // namespace glimu
