// One cycle's values on the unit's ports. Like all of detail/, it may change in any release.
#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

#include "glimu/detail/port_list.hpp"
#include "glimu/pixel.hpp"

namespace glimu::detail {

inline constexpr unsigned kMaxLanes = 8;

/// The `tkeep` bits of one lane.
using LaneKeep = std::uint16_t;

using LaneData = std::array<Pixel, kMaxLanes>;
using LaneKeeps = std::array<LaneKeep, kMaxLanes>;

/// The type of a port that has this many bits for each lane.
template <unsigned LaneBits>
using PinValue = std::conditional_t<LaneBits == 0, std::uint32_t,
                                    std::conditional_t<LaneBits == 16, LaneKeeps, LaneData>>;

// NOLINTNEXTLINE(bugprone-macro-parentheses): these are a type's argument and a member's name
#define GLIMU_PIN(name, bits, lane_bits, channel, role) PinValue<lane_bits> name{};
struct Inputs {
  GLIMU_INPUT_PORTS(GLIMU_PIN)
  GLIMU_PIPELINE_INPUT_PORTS(GLIMU_PIN)
};
struct Outputs {
  GLIMU_OUTPUT_PORTS(GLIMU_PIN)
  GLIMU_PIPELINE_OUTPUT_PORTS(GLIMU_PIN)
};
#undef GLIMU_PIN

}  // namespace glimu::detail
