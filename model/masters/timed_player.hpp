// Plays traffic on a unit's pins, as a master that follows the AXI protocol.
#pragma once

#include "masters/bus_master.hpp"
#include "masters/noise.hpp"
#include "masters/stream_master.hpp"

namespace glimu::model {

/// Each piece of traffic starts in the cycle after the previous one has ended, with no gap.
class TimedPlayer final : public Player {
 public:
  /// `latency` is how long `drain` waits for a beat, unless the target says that more may come.
  /// With `padded`, that is counted from when the input is ready again.
  TimedPlayer(Target& target, unsigned lanes, Cycle latency, bool padded = false);

  const std::vector<Response>& play(const Traffic& traffic) override;
  void drain() override;
  void idle(Cycle cycles) override;
  void set_noise(std::uint32_t seed) override { noise_.set_seed(seed); }
  [[nodiscard]] Cycle now() const override { return now_; }

 private:
  /// Runs at least one cycle, and stops before cycle `limit`.
  void advance(Cycle limit);
  void step();
  void reset(std::uint32_t cycles);

  Target& target_;
  Cycle latency_;
  bool padded_;
  Cycle drained_for_ = 0;  // the stream's `accepted_until` at the last drain
  StreamMaster stream_;
  BusMaster bus_;
  Noise noise_;
  Inputs inputs_{.aresetn = 1};
  Cycle now_ = 0;
  bool moved_ = false;  // whether the last step had a handshake
};

}  // namespace glimu::model
