// Decodes AXI transfers from the pins, for the checks, the coverage and the reports.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "core/datapath.hpp"

namespace glimu {

/// Its members describe the last cycle that it sampled.
class Monitor {
 public:
  /// The reads, or the writes. A write counts as offered or accepted once both address and data
  /// are.
  struct Bus {
    std::deque<Access> open;  ///< Offered and not answered, oldest first.
    std::size_t accepted_open = 0;

    std::optional<Access> offered;
    std::optional<Access> accepted;
    std::optional<Access> answered;  ///< In the first cycle of its response.
    Response response;
  };

  explicit Monitor(unsigned lane_count) : lanes(lane_count) {}

  /// The pins must stay alive until the next call.
  void watch(Cycle now, const Inputs& inputs, const Outputs& outputs);
  /// Notes a run of cycles from `now` on, each of which took a beat.
  void watch_run(Cycle now, std::size_t beats);

  [[nodiscard]] const Inputs& in() const { return *in_; }
  [[nodiscard]] const Outputs& out() const { return *out_; }
  [[nodiscard]] bool is_valid(Port::Channel channel) const { return (valid & only(channel)) != 0; }
  [[nodiscard]] bool is_fresh(Port::Channel channel) const { return (fresh & only(channel)) != 0; }
  [[nodiscard]] bool moves(Port::Channel channel) const { return (moving & only(channel)) != 0; }
  [[nodiscard]] bool waits(Port::Channel channel) const { return (waiting & only(channel)) != 0; }
  /// The beat that is being accepted.
  [[nodiscard]] model::Beat beat() const { return model::Beat::on(*in_, lanes, beats_in - 1); }

  const unsigned lanes;
  Cycle cycle = 0;
  bool in_reset = false;     ///< `aresetn` is low, so there is no handshake.
  bool after_reset = false;  ///< It was low at the last edge.

  Channels valid = 0;
  Channels moving = 0;   ///< Valid and ready.
  Channels waiting = 0;  ///< Valid and not ready.
  Channels waited = 0;   ///< Waiting in the cycle before.
  Channels fresh = 0;    ///< Valid, in the first cycle of a transfer.

  std::uint64_t beats_in = 0;  ///< Since power-on.
  Cycle last_input = 0;
  /// The latest cycle with a handshake or a new valid, or in which the master caused the wait.
  Cycle last_activity = 0;
  std::array<Bus, 2> buses;  ///< Reads, then writes.

 private:
  void watch_bus();
  void answer(Bus& bus, const Response& response);

  const Inputs* in_ = nullptr;
  const Outputs* out_ = nullptr;
  bool bus_events_ = false;
  std::deque<Access> lone_addresses_, lone_data_;  // halves of writes that await their other half
  std::int64_t addresses_ahead_ = 0;               // accepted addresses, less accepted data
};

}  // namespace glimu
