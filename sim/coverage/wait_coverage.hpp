// The test plan's bins for backpressure and idle time on each channel.
#pragma once

#include "checker/cross.hpp"
#include "checker/monitor.hpp"

namespace glimu {

class WaitCoverage final : public CoverGroup {
 public:
  WaitCoverage(Crosses& plan, std::span<const Port> inputs);

  void note(const Monitor& pins) override;

 private:
  void note_idle_pins(const Monitor& pins);

  std::span<const Port> ports_;
  Cross &waits_, &readies_, &noise_, &changes_;
  std::array<Cycle, Port::kReset> since_{};  // when each channel began to wait, or went idle
  Inputs earlier_;
  Channels earlier_valid_ = 0;
};

}  // namespace glimu
