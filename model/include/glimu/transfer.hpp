// The stimulus of one transaction on a unit's pins, and the unit's response to it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "glimu/pixel.hpp"
#include "glimu/span.hpp"

namespace glimu {

/// A clock cycle, counted from 0 after power-on. A handshake belongs to the cycle that it ends.
using Cycle = std::uint64_t;

/// One AXI4-Lite read or write.
struct Access {
  bool write = false;
  std::uint32_t address = 0;
  std::uint32_t data = 0;
  std::uint8_t strobes = 0xF;
  /// Cycles from the start of the transfer until it is offered. It also waits until the previous
  /// access in the same direction has been accepted.
  std::uint32_t at = 0;
  /// Cycles by which a write's data follows its address, or leads it if negative.
  std::int32_t skew = 0;
  /// Cycles of backpressure on the response.
  std::uint32_t stall = 0;

  friend constexpr bool operator==(const Access& one, const Access& other) {
    return one.write == other.write && one.address == other.address && one.data == other.data &&
           one.strobes == other.strobes && one.at == other.at && one.skew == other.skew &&
           one.stall == other.stall;
  }
  friend constexpr bool operator!=(const Access& one, const Access& other) {
    return !(one == other);
  }
};

/// Everything about a transfer except its pixels. By default the stream runs at full rate.
struct Stimulus {
  /// Idle cycles before each input beat. The list repeats.
  std::vector<std::uint32_t> gaps;
  /// Cycles of backpressure on each output beat. The list repeats.
  std::vector<std::uint32_t> stalls;
  /// Accesses that run alongside the pixels.
  std::vector<Access> accesses;
  /// Cycles from the start until a reset, which abandons the rest of the transfer.
  std::optional<std::uint32_t> reset_at;
  /// Cycles for which that reset holds `aresetn` low. At least 1.
  std::uint32_t reset_cycles = 2;

  [[nodiscard]] std::uint32_t gap(std::size_t beat) const {
    return gaps.empty() ? 0 : gaps[beat % gaps.size()];
  }
  [[nodiscard]] std::uint32_t stall(std::size_t beat) const {
    return stalls.empty() ? 0 : stalls[beat % stalls.size()];
  }
};

/// Cycles that a reset takes by default: two with `aresetn` low, and one in which every valid must
/// stay low. It is for platforms that keep time themselves.
inline constexpr Cycle kResetCycles = 3;

/// One transaction. The pixels fill each beat from lane 0, and the last beat has `tlast`.
struct Transfer {
  Cycle start;
  Span<const Pixel> pixels;
  const Stimulus& stimulus;
};

/// The unit's answer to an access. A cycle is absent if a reset came first.
struct Response {
  static constexpr std::uint32_t kOkay = 0;
  static constexpr std::uint32_t kSlaveError = 2;

  std::uint32_t data = 0;
  std::uint32_t status = kOkay;  ///< `bresp` or `rresp`.
  std::optional<Cycle> accepted;
  std::optional<Cycle> answered;
};

/// A beat that left on the output stream.
struct OutputBeat {
  Cycle cycle;
  std::uint32_t lanes;  ///< One bit for each lane that holds a pixel.
  std::uint32_t last;   ///< `tlast`.

  friend constexpr bool operator==(const OutputBeat& one, const OutputBeat& other) {
    return one.cycle == other.cycle && one.lanes == other.lanes && one.last == other.last;
  }
  friend constexpr bool operator!=(const OutputBeat& one, const OutputBeat& other) {
    return !(one == other);
  }
};

/// The result of a transfer. An untimed unit gives only the pixels and each response's values.
struct Trace {
  std::vector<Cycle> accepted;        ///< For each input beat.
  std::vector<OutputBeat> delivered;  ///< For each output beat.
  std::vector<Pixel> pixels;          ///< The output.
  std::vector<Response> responses;    ///< For each access, in the order of the stimulus.
  /// The first cycle in which another transfer can start. Only a transfer with backpressure waits
  /// for its output before it ends.
  Cycle end = 0;
};

}  // namespace glimu
