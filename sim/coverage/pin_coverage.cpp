#include "coverage/pin_coverage.hpp"

namespace glimu {

void PinCoverage::on_settled(const Monitor& pins, Rtl& /*rtl*/) {
  if (const auto& write = pins.buses[true].answered) registers_.access(*write);
  beats_.note(pins, registers_);
  accesses_.note(pins, registers_);
  waits_.note(pins);
  if (stages_) stages_->note(pins);
  if (pins.in_reset) registers_ = model::RegisterFile(goal_.config);
}

// The start of a stream is looked at beat by beat. Of the rest, only the length counts.
Cycle PinCoverage::next_wanted(Cycle now) const {
  constexpr std::uint64_t kBeatsLookedAt = 256;
  return beats_.unbroken() < kBeatsLookedAt ? now : ~Cycle{0};
}

}  // namespace glimu
