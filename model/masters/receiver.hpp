// The master's end of a channel that the unit drives.
#pragma once

#include "core/target.hpp"

namespace glimu::model {

/// Applies backpressure to each transfer. Ready is high before valid only if `stall` is 0.
class Receiver {
 public:
  /// The ready for this cycle, if the next transfer is to wait for `stall` cycles.
  bool ready(Cycle now, bool valid, std::uint32_t stall) {
    if (!valid) return stall == 0;
    if (takes_at_ == kNever) takes_at_ = now + stall;
    if (now < takes_at_) return false;
    takes_at_ = kNever;
    return true;
  }

  /// The same, for a cycle in which nothing will be transferred.
  [[nodiscard]] bool would_be_ready(Cycle now, std::uint32_t stall) const {
    return takes_at_ == kNever ? stall == 0 : now >= takes_at_;
  }

  /// The cycle in which the stalled transfer will be taken.
  [[nodiscard]] Cycle takes_at() const { return takes_at_; }

 private:
  Cycle takes_at_ = kNever;
};

}  // namespace glimu::model
