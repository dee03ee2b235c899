// How far the sweeps must reach for a unit with these latencies, and what that leaves time for.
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

  /// So many beats, or as many as pass through the buffer in a few seconds.
  [[nodiscard]] std::uint32_t passing(std::uint32_t beats) const;
  /// Sweeps keep one trial in so many, when accesses are slow.
  [[nodiscard]] std::uint32_t thinning() const { return thinning_; }
  /// What the above leave out, a sentence for each thing.
  [[nodiscard]] std::vector<std::string> not_checked() const;

  /// Events further apart than this have nothing to do with each other.
  std::uint32_t cycles;
  /// All up to `cycles`, or if those are too many, the ones near each latency.
  std::vector<std::uint32_t> distances;
  bool full_rate;  ///< The buffer passes a beat in every cycle.
  bool saturates;  ///< A counter can be filled many times in a case.

 private:
  std::uint32_t cycles_per_beat_;
  std::uint32_t thinning_;
};

}  // namespace glimu::cases
