// Drives accesses onto AXI4-Lite, and collects their responses.
#pragma once

#include <vector>

#include "masters/receiver.hpp"

namespace glimu::model {

/// The five channels proceed independently. Each offers its part of an access as soon as its part
/// of the one before has been accepted, without waiting for a response.
class BusMaster {
 public:
  /// The accesses must stay alive until `done` or `stop`.
  void start(std::span<const Access> accesses, Cycle now);
  /// Abandons unfinished accesses, as a reset does. The ready signals are not affected.
  void stop(Cycle now, Inputs& in);

  /// Drives one cycle, and notes its handshakes. With `hold`, no new access is begun.
  void step(Cycle now, const Outputs& out, Inputs& in, bool hold);

  [[nodiscard]] bool done() const { return unanswered_ == 0; }
  /// Whether an access is due, offered or awaiting its response.
  [[nodiscard]] bool busy(Cycle now) const;
  /// The first cycle from `now` on in which it changes a pin without waiting for the unit.
  [[nodiscard]] Cycle next_change(Cycle now) const;
  [[nodiscard]] const std::vector<Response>& responses() const { return responses_; }

 private:
  // One channel's position in the list of accesses.
  struct Sender {
    bool write;
    int skew_sign;
    std::size_t index = 0;
    Cycle due = kNever;
    bool offering = false;

    [[nodiscard]] bool has_begun(std::size_t access) const {
      return index > access || (index == access && offering);
    }
  };
  struct Collector {
    bool write;
    std::size_t index = 0;
    Receiver receiver{};
  };

  [[nodiscard]] std::size_t next_of(bool write, std::size_t from) const;
  void queue(Sender& sender, std::size_t from, Cycle earliest);
  /// Drives a valid, and returns the access whose payload goes with it.
  Access send(Sender& sender, const Sender& partner, Cycle now, bool hold, std::uint32_t& valid,
              bool ready);
  /// Returns the value of the channel's ready.
  bool collect(Collector& collector, Cycle now, bool valid, std::uint32_t data,
               std::uint32_t status);

  std::span<const Access> accesses_;
  Cycle start_ = 0;
  std::vector<Response> responses_;
  std::size_t unanswered_ = 0;
  Sender read_address_{false, 0}, write_address_{true, -1}, write_data_{true, 1};
  Collector reads_{false}, writes_{true};
};

}  // namespace glimu::model
