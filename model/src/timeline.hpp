// When things happen: the timing rules of the data sheet, with no notion of values.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "glimu/transfer.hpp"

namespace glimu::model {

/// From a beat's acceptance until it can be offered on the output.
inline constexpr Cycle kOutputLatency = 1;
/// Beats that the output buffer holds.
inline constexpr std::size_t kBufferBeats = 2;
/// From a beat's acceptance until an access can be carried out.
inline constexpr Cycle kDrainLatency = 8;
/// From carrying out an access until its response is offered, apart from a clear's sweep.
inline constexpr Cycle kResponseLatency = 6;

inline constexpr Cycle kNever = std::numeric_limits<Cycle>::max();

/// What one transfer's timing leaves for the next.
struct History {
  Cycle drained = 0;
  bool wrote_last = false;
};

/// Works out the cycles of one transfer, and writes them into its trace.
class Timeline {
 public:
  /// An access of the stimulus, and the cycle in which the unit accepts it.
  struct Turn {
    std::size_t index;
    Cycle accepted;
  };

  Timeline(const Transfer& transfer, unsigned lanes, History& history, Trace& trace);

  /// The access that the unit accepts next. Pixels have no say in this.
  [[nodiscard]] std::optional<Turn> next_access() const;

  /// Accepts every beat that it can up to and including `limit`, and returns their pixel count.
  std::size_t stream_until(Cycle limit, bool passes);

  /// Times the response to the access that `next_access` gave.
  void serve(const Turn& turn, std::uint32_t swept_bins);

  /// Ends the trace, and takes out of it whatever a reset cut off.
  void finish();

 private:
  // Reads and writes queue separately.
  struct Channel {
    std::size_t next = 0;
    Cycle free = 0;
  };

  void skip_to_own_kind(bool write);
  [[nodiscard]] Cycle offered(bool write) const;
  [[nodiscard]] OutputBeat output_beat(std::size_t beat, Cycle cycle) const;
  void stream_at_full_rate(bool passes);
  void cut_at(Cycle reset);

  const Transfer& transfer_;
  const Stimulus& stimulus_;
  unsigned lanes_;
  History& history_;
  Trace& trace_;

  std::size_t beats_;
  std::size_t accepted_ = 0;
  std::size_t delivered_ = 0;
  Cycle input_open_;
  Cycle bus_free_;
  std::array<Channel, 2> channels_;
};

}  // namespace glimu::model
