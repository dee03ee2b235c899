// Drives beats into the unit, and takes those that come out.
#pragma once

#include <vector>

#include "masters/receiver.hpp"
#include "masters/traffic.hpp"

namespace glimu::model {

class StreamMaster {
 public:
  StreamMaster(unsigned lanes, PixelSink& output)
      : lanes_(lanes), source_(lanes), output_(output) {}

  /// The traffic must stay alive until `done` or `stop`. Its backpressure applies until the next
  /// pixels start.
  void start(const Traffic& traffic, Cycle now);
  /// Abandons unfinished beats, as a reset does. The ready signal is not affected.
  void stop(Cycle now, Inputs& in);

  /// Drives one cycle, and notes its handshakes. With `hold`, no new beat is offered.
  void step(Cycle now, const Outputs& out, Inputs& in, bool hold);
  /// Runs up to `most` cycles at full rate, if both it and the target can. Returns how many.
  Cycle stream(Cycle now, Target& target, Inputs& in, Cycle most);

  [[nodiscard]] bool done() const { return source_.done(); }
  [[nodiscard]] bool offering() const { return offering_; }
  /// Whether only the unit can slow the stream: the master adds no gaps and no backpressure.
  [[nodiscard]] bool unhindered() const {
    return unpaced_ && !done() && receiver_.takes_at() == kNever;
  }
  /// The first cycle from `now` on in which it changes a pin without waiting for the unit.
  [[nodiscard]] Cycle next_change(Cycle now) const;
  /// The cycle after the latest beat was accepted, or 0 if none has been since a reset.
  [[nodiscard]] Cycle accepted_until() const { return accepted_until_; }

 private:
  void accept(Cycle until, std::uint64_t beats);
  [[nodiscard]] std::uint32_t next_stall() const {
    return delivered_ < spared_ ? 0 : pace_.stall(delivered_ - spared_);
  }

  unsigned lanes_;
  BeatSource source_;
  PixelSink& output_;
  Stimulus pace_;
  bool unpaced_ = true;
  Cycle due_ = kNever;
  bool offering_ = false;
  Cycle accepted_until_ = 0;
  Receiver receiver_;
  std::uint64_t delivered_ = 0;
  std::uint64_t spared_ = 0;
};

}  // namespace glimu::model
