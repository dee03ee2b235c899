#include "testbench/simulate.hpp"

#include <chrono>

namespace glimu {

RunResult simulate(Platform& platform, const Job& job) {
  RunResult result;
  const auto start = std::chrono::steady_clock::now();
  try {
    job(platform);
    platform.finish();
  } catch (const Diverged& failure) {
    result.divergence = failure.divergence;
  } catch (const StopRun&) {
    // The figures so far are the result.
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  result.cycles = platform.cycles();
  result.pixels = platform.pixels();
  return result;
}

RunResult simulate(const Setup& setup, const Job& job, const std::vector<Probe*>& probes) {
  Platform platform(setup, probes);
  return simulate(platform, job);
}

}  // namespace glimu
