// The four constants of the data sheet's timing rules.
#pragma once

#include <cstdint>

#include "glimu/config.hpp"

namespace glimu {

/// The defaults are glimu_top's.
struct TimingConstants {
  /// None of them may be larger.
  static constexpr std::uint32_t kLargest = 65535;

  std::uint32_t output = 1;    ///< Rule 2: cycles from a beat's acceptance to its offer. From 1.
  std::uint32_t buffer = 2;    ///< Rule 1: beats that the output FIFO holds. From 1.
  std::uint32_t drain = 8;     ///< Rule 5: cycles from a beat until an access can be carried out.
  std::uint32_t response = 6;  ///< Rule 6: cycles from then until the response, plus any clear.

  friend constexpr bool operator==(const TimingConstants& one, const TimingConstants& other) {
    return one.output == other.output && one.buffer == other.buffer && one.drain == other.drain &&
           one.response == other.response;
  }
  friend constexpr bool operator!=(const TimingConstants& one, const TimingConstants& other) {
    return !(one == other);
  }
};

/// The constants of glimu's own RTL in this configuration.
constexpr TimingConstants timing_of(const Config& config) {
  return config.stages ? TimingConstants{43, 64, 41, 17} : TimingConstants{};
}

}  // namespace glimu
