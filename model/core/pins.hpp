// A table of the unit's ports, and the state of the AXI channels as read from them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <type_traits>

#include "glimu/detail/pins.hpp"

namespace glimu {

using detail::Inputs;
using detail::kMaxLanes;
using detail::LaneData;
using detail::LaneKeep;
using detail::LaneKeeps;
using detail::Outputs;

inline constexpr LaneKeep kWholeLane = 0xFFFF;

namespace detail {
inline bool operator==(const Outputs& left, const Outputs& right) {
  static_assert(std::has_unique_object_representations_v<Outputs>);
  return std::memcmp(&left, &right, sizeof left) == 0;
}
}  // namespace detail

/// A port of a unit.
struct Port {
  enum Channel : unsigned {
    kStreamIn,
    kStreamOut,
    kWriteAddress,
    kWriteData,
    kWriteResponse,
    kReadAddress,
    kReadData,
    kReset,  ///< Not one of the seven AXI channels.
  };
  enum Role { kValid, kReady, kPayload };

  std::string_view name;
  unsigned bits;
  unsigned lane_bits;
  Channel channel;
  Role role;
  std::size_t offset;  ///< Within Inputs or Outputs.

  [[nodiscard]] constexpr unsigned width(unsigned lanes) const { return bits + lanes * lane_bits; }

  /// The port's bytes within Inputs or Outputs, least significant first.
  template <typename Pins>
  [[nodiscard]] auto in(Pins& pins, unsigned lanes) const {
    using Byte = std::conditional_t<std::is_const_v<Pins>, const std::uint8_t, std::uint8_t>;
    return std::span(reinterpret_cast<Byte*>(&pins) + offset, (width(lanes) + 7) / 8);
  }
};

#define GLIMU_PORT(Pins, name, bits, lane_bits, channel, role) \
  Port{#name, bits, lane_bits, Port::channel, Port::role, offsetof(Pins, name)},
#define GLIMU_INPUT(...) GLIMU_PORT(Inputs, __VA_ARGS__)
#define GLIMU_OUTPUT(...) GLIMU_PORT(Outputs, __VA_ARGS__)
inline constexpr std::array kInputPorts{GLIMU_INPUT_PORTS(GLIMU_INPUT)};
inline constexpr std::array kOutputPorts{GLIMU_OUTPUT_PORTS(GLIMU_OUTPUT)};
/// glimu_top's ports, and after them those that glimu_pipeline adds.
inline constexpr std::array kPipelineInputPorts{GLIMU_INPUT_PORTS(GLIMU_INPUT)
                                                    GLIMU_PIPELINE_INPUT_PORTS(GLIMU_INPUT)};
inline constexpr std::array kPipelineOutputPorts{GLIMU_OUTPUT_PORTS(GLIMU_OUTPUT)
                                                     GLIMU_PIPELINE_OUTPUT_PORTS(GLIMU_OUTPUT)};
/// Every member of Inputs and of Outputs. Those that a unit lacks stay 0.
inline constexpr auto& kAllInputPorts = kPipelineInputPorts;
inline constexpr auto& kAllOutputPorts = kPipelineOutputPorts;
#undef GLIMU_INPUT
#undef GLIMU_OUTPUT
#undef GLIMU_PORT

/// A set of channels, one bit for each.
using Channels = unsigned;

constexpr Channels only(Port::Channel channel) { return 1U << channel; }

namespace detail {
template <bool Counts, Port::Channel Channel>
constexpr Channels if_high(const auto& pin) {
  if constexpr (Counts && Channel != Port::kReset) return pin << Channel;
  return 0;
}
}  // namespace detail

/// The channels whose valid, or whose ready, is high among one side's pins.
#define GLIMU_HIGH(name, bits, lane_bits, channel, role) \
  | detail::if_high<Port::role == Role, Port::channel>(pins.name)
template <Port::Role Role>
constexpr Channels high(const Inputs& pins) {
  return 0 GLIMU_INPUT_PORTS(GLIMU_HIGH);
}
template <Port::Role Role>
constexpr Channels high(const Outputs& pins) {
  return 0 GLIMU_OUTPUT_PORTS(GLIMU_HIGH);
}
#undef GLIMU_HIGH

/// The channels on which the unit's own side of the handshake is high.
constexpr Channels handshakes(const Outputs& pins) {
  return high<Port::kValid>(pins) | high<Port::kReady>(pins);
}

/// The lanes that hold a pixel, one bit for each.
constexpr std::uint32_t filled_lanes(const LaneKeeps& keeps, unsigned lanes) {
  std::uint32_t filled = 0;
  for (unsigned lane = 0; lane < lanes; ++lane) filled |= (keeps[lane] == kWholeLane) << lane;
  return filled;
}

constexpr std::uint32_t all_lanes(unsigned lanes) { return (1U << lanes) - 1; }

}  // namespace glimu
