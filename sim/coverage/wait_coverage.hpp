// The test plan's bins for the channels while they wait or lie idle.
#pragma once

#include "checker/monitor.hpp"
#include "coverage/cross.hpp"

namespace glimu {

class WaitCoverage {
 public:
  WaitCoverage(Crosses& plan, const Goal& goal);

  void note(const Monitor& pins);

 private:
  void note_idle_pins(const Monitor& pins);

  std::span<const Port> ports_;
  Cross &waits_, &readies_, &noise_, &changes_;
  std::array<Cycle, Port::kReset> since_{};  // when each channel began to wait, or to lie idle
  Inputs earlier_;
  Channels earlier_valid_ = 0;
};

}  // namespace glimu
