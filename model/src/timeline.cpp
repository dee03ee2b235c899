#include "timeline.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>

namespace glimu::model {

Timeline::Timeline(const Transfer& transfer, unsigned lanes, History& history, Trace& trace)
    : transfer_(transfer),
      stimulus_(transfer.stimulus),
      lanes_(lanes),
      history_(history),
      trace_(trace),
      beats_((transfer.pixels.size() + lanes - 1) / lanes),
      input_open_(transfer.start),
      bus_free_(transfer.start) {
  trace_.accepted.resize(beats_);
  skip_to_own_kind(false);
  skip_to_own_kind(true);
}

void Timeline::skip_to_own_kind(bool write) {
  std::size_t& next = channels_[write].next;
  while (next < stimulus_.accesses.size() && stimulus_.accesses[next].write != write) ++next;
}

// A write counts as offered once both its address and its data are.
Cycle Timeline::offered(bool write) const {
  const Channel& channel = channels_[write];
  if (channel.next == stimulus_.accesses.size()) return kNever;
  const Access& access = stimulus_.accesses[channel.next];
  return std::max(transfer_.start + access.at, channel.free) +
         (write ? std::llabs(access.skew) : 0);
}

std::optional<Timeline::Turn> Timeline::next_access() const {
  const Cycle read = std::max(offered(false), bus_free_);
  const Cycle write = std::max(offered(true), bus_free_);
  if (read == kNever && write == kNever) return std::nullopt;
  const bool write_wins = read == write ? !history_.wrote_last : write < read;
  return Turn{channels_[write_wins].next, std::min(read, write) + 1};
}

void Timeline::serve(const Turn& turn, std::uint32_t swept_bins) {
  const Access& access = stimulus_.accesses[turn.index];
  const Cycle carried_out = std::max(turn.accepted + 1, history_.drained);
  const Cycle response_offered = carried_out + kResponseLatency + swept_bins;

  Response& response = trace_.responses[turn.index];
  response.accepted = turn.accepted;
  response.answered = response_offered + access.stall;

  input_open_ = response_offered;
  bus_free_ = *response.answered + 1;
  history_.wrote_last = access.write;
  channels_[access.write] = {turn.index + 1, turn.accepted + 1};
  skip_to_own_kind(access.write);
}

OutputBeat Timeline::output_beat(std::size_t beat, Cycle cycle) const {
  const std::size_t pixels = std::min<std::size_t>(lanes_, transfer_.pixels.size() - beat * lanes_);
  return {cycle, (1U << pixels) - 1, beat + 1 == beats_ ? 1U : 0U};
}

std::size_t Timeline::stream_until(Cycle limit, bool passes) {
  const std::size_t first = accepted_;
  if (passes) trace_.delivered.resize(delivered_ + beats_ - accepted_);
  if (limit == kNever && first == 0 && beats_ != 0 && stimulus_.gaps.empty() &&
      stimulus_.stalls.empty()) {
    stream_at_full_rate(passes);
  }

  for (; accepted_ < beats_; ++accepted_) {
    const Cycle source_free = accepted_ == 0 ? transfer_.start : trace_.accepted[accepted_ - 1] + 1;
    const Cycle buffer_has_room =
        delivered_ < kBufferBeats ? 0 : trace_.delivered[delivered_ - kBufferBeats].cycle + 1;
    const Cycle cycle =
        std::max({source_free + stimulus_.gap(accepted_), input_open_, buffer_has_room});
    if (cycle > limit) break;
    trace_.accepted[accepted_] = cycle;
    if (!passes) continue;

    const Cycle output_free = delivered_ == 0 ? 0 : trace_.delivered[delivered_ - 1].cycle + 1;
    const Cycle offered = std::max(cycle + kOutputLatency, output_free);
    trace_.delivered[delivered_] = output_beat(accepted_, offered + stimulus_.stall(delivered_));
    ++delivered_;
  }

  if (accepted_ != first) history_.drained = trace_.accepted[accepted_ - 1] + kDrainLatency;
  return std::min(accepted_ * lanes_, transfer_.pixels.size()) -
         std::min(first * lanes_, transfer_.pixels.size());
}

// What the rules come to when nothing holds the stream up.
void Timeline::stream_at_full_rate(bool passes) {
  static_assert(kBufferBeats > kOutputLatency, "a smaller buffer would slow the stream");
  std::iota(trace_.accepted.begin(), trace_.accepted.end(), input_open_);
  accepted_ = beats_;
  if (!passes) return;
  OutputBeat beat{input_open_ + kOutputLatency, (1U << lanes_) - 1, 0};
  for (OutputBeat& delivered : trace_.delivered) {
    delivered = beat;
    ++beat.cycle;
  }
  trace_.delivered.back() = output_beat(beats_ - 1, beat.cycle - 1);
  delivered_ = beats_;
}

void Timeline::finish() {
  trace_.delivered.resize(delivered_);
  trace_.end = bus_free_;
  if (beats_ != 0) trace_.end = std::max(trace_.end, trace_.accepted.back() + kOutputLatency + 1);
  if (delivered_ != 0) trace_.end = std::max(trace_.end, trace_.delivered.back().cycle + 1);
  if (stimulus_.reset_at) cut_at(transfer_.start + *stimulus_.reset_at);
}

void Timeline::cut_at(Cycle reset) {
  std::erase_if(trace_.accepted, [&](Cycle cycle) { return cycle >= reset; });
  std::erase_if(trace_.delivered, [&](const OutputBeat& beat) { return beat.cycle >= reset; });
  std::size_t pixels = 0;
  for (const OutputBeat& beat : trace_.delivered) pixels += std::popcount(beat.lanes);
  trace_.pixels.resize(pixels);
  for (Response& response : trace_.responses) {
    if (response.accepted >= reset) response.accepted.reset();
    if (response.answered >= reset) {
      response = {.accepted = response.accepted, .answered = std::nullopt};
    }
  }
  trace_.end = reset + kResetCycles;
}

}  // namespace glimu::model
