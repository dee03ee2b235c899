// Reads AXI's transfers from the pins, for everything that checks, covers or reports them.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "core/datapath.hpp"

namespace glimu {

/// Its members tell of the cycle that it has last been shown.
class Monitor {
 public:
  /// The reads, or the writes. A write is offered, and accepted, once both of its parts are.
  struct Bus {
    std::deque<Access> open;  ///< Offered and not answered, oldest first.
    std::size_t accepted_open = 0;

    std::optional<Access> offered;
    std::optional<Access> accepted;
    std::optional<Access> answered;  ///< In the first cycle of its response.
    Response response;
  };

  explicit Monitor(unsigned lane_count) : lanes(lane_count) {}

  /// The pins must last until the next call.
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
  bool in_reset = false;     ///< `aresetn` is low, and so nothing moves.
  bool after_reset = false;  ///< It was low at the last edge.

  Channels valid = 0;
  Channels moving = 0;   ///< Valid and ready.
  Channels waiting = 0;  ///< Valid and not ready.
  Channels waited = 0;   ///< Waiting in the cycle before.
  Channels fresh = 0;    ///< Valid with something new.

  std::uint64_t beats_in = 0;  ///< Since power-on.
  Cycle last_input = 0;
  /// The latest cycle in which anything moved or was newly offered, or the master held things up.
  Cycle last_activity = 0;
  std::array<Bus, 2> buses;  ///< By whether they are writes.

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
