#include "masters/timed_player.hpp"

#include <utility>

namespace glimu::model {

TimedPlayer::TimedPlayer(Target& target, unsigned lanes, Cycle latency, bool padded)
    : target_(target), latency_(latency), padded_(padded), stream_(lanes, output), noise_(lanes) {}

const std::vector<Response>& TimedPlayer::play(const Traffic& traffic) {
  const Stimulus& stimulus = traffic.stimulus;
  noise_.restart();
  stream_.start(traffic, now_);
  bus_.start(stimulus.accesses, now_);
  if (stimulus.reset_at) {
    for (const Cycle end = now_ + *stimulus.reset_at; now_ < end;) advance(end);
    reset(stimulus.reset_cycles);
  }
  while (!stream_.done() || !bus_.done()) advance(kNever);
  return bus_.responses();
}

void TimedPlayer::drain() {
  noise_.restart();
  const Cycle last = stream_.accepted_until();
  if (last != 0 && std::exchange(drained_for_, last) != last) {
    while (padded_ && target_.outputs().s_axis_tready == 0) step();
    for (const Cycle end = (padded_ ? now_ : last) + latency_; now_ < end;) advance(end);
  }
  while (target_.outputs().m_axis_tvalid != 0 || target_.may_have_output()) advance(kNever);
}

void TimedPlayer::idle(Cycle cycles) {
  noise_.restart();
  for (const Cycle end = now_ + cycles; now_ < end;) advance(end);
}

void TimedPlayer::advance(Cycle limit) {
  if (noise_.on()) return step();
  if (stream_.unhindered() && !bus_.busy(now_)) {
    bus_.step(now_, target_.outputs(), inputs_, false);  // only lowers its valids
    const Cycle run =
        stream_.stream(now_, target_, inputs_, std::min(limit, bus_.next_change(now_)) - now_);
    now_ += run;
    if (run != 0) return;
  }
  step();
  if (moved_) return;
  now_ += target_.rest(std::min({limit, stream_.next_change(now_), bus_.next_change(now_)}) - now_);
}

void TimedPlayer::step() {
  const Outputs& out = target_.outputs();
  const bool crowded = target_.crowded();
  const bool hold_stream = crowded && bus_.busy(now_);
  bus_.step(now_, out, inputs_, crowded && (stream_.offering() || target_.holds_beats()));
  stream_.step(now_, out, inputs_, hold_stream);
  if (noise_.on()) noise_.cover(out, inputs_);
  moved_ = ((high<Port::kValid>(inputs_) & high<Port::kReady>(out)) |
            (high<Port::kValid>(out) & high<Port::kReady>(inputs_))) != 0;
  target_.tick(inputs_);
  ++now_;
}

// AXI requires every valid to be low during a reset and in the cycle after it. Readies may be high.
void TimedPlayer::reset(std::uint32_t cycles) {
  stream_.stop(now_, inputs_);
  bus_.stop(now_, inputs_);
  for (std::uint32_t cycle = 0; cycle <= cycles; ++cycle, ++now_) {
    if (noise_.on()) noise_.cover(target_.outputs(), inputs_);
    inputs_.aresetn = cycle == cycles;
    target_.tick(inputs_);
  }
}

}  // namespace glimu::model
