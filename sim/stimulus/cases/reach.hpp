// Scales the directed tests to a unit's latencies: which distances to try, and how many trials.
#pragma once

#include <string>
#include <vector>

#include "glimu/config.hpp"
#include "glimu/timing.hpp"

namespace glimu::cases {

/// The longest wait that a script can ask for.
inline constexpr std::uint32_t kLongestWait = 65535;

struct Reach {
  Reach(const Config& config, const TimingConstants& timing);

  /// Limits `beats` to what passes through the output FIFO in a few seconds of simulation.
  [[nodiscard]] std::uint32_t passing(std::uint32_t beats) const;
  /// When accesses are slow, directed tests run only one trial in this many.
  [[nodiscard]] std::uint32_t thinning() const { return thinning_; }
  /// What these limits leave unchecked, a sentence for each thing.
  [[nodiscard]] std::vector<std::string> not_checked() const;

  /// Events further apart than this can't interact.
  std::uint32_t cycles;
  /// Every distance up to `cycles`, or if those are too many, the ones near each latency.
  std::vector<std::uint32_t> distances;
  bool full_rate;  ///< The output FIFO can pass a beat in every cycle.
  bool saturates;  ///< A counter can be filled many times in a case.

 private:
  std::uint32_t cycles_per_beat_;
  std::uint32_t thinning_;
};

}  // namespace glimu::cases
