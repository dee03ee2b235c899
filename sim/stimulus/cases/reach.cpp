#include "cases/reach.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glimu::cases {
namespace {

constexpr std::uint32_t kMostDistances = 48;
constexpr std::uint32_t kMostPassingCycles = 20'000'000;

}  // namespace

Reach::Reach(const Config& config, const TimingConstants& timing)
    : cycles(std::max({timing.output, timing.drain + timing.response, 8U}) + 5),
      full_rate(timing.buffer > timing.output),
      saturates(config.counter_bits <= 20),
      cycles_per_beat_((timing.output + timing.buffer) / timing.buffer),
      thinning_(std::clamp(std::max(timing.response, cycles / 8) / 24 + 1, 1U, 16U)) {
  const auto near = [](std::uint32_t distance, std::uint32_t latency) {
    return distance + 2 >= latency && distance <= latency + 4;
  };
  for (std::uint32_t distance = 0; distance <= cycles; ++distance) {
    if (cycles < kMostDistances || distance <= 8 || near(distance, timing.output) ||
        near(distance, timing.drain) || near(distance, timing.response) ||
        near(distance, timing.drain + timing.response)) {
      distances.push_back(distance);
    }
  }
}

std::uint32_t Reach::passing(std::uint32_t beats) const {
  return std::min(beats, kMostPassingCycles / cycles_per_beat_);
}

std::vector<std::string> Reach::not_checked() const {
  std::vector<std::string> sentences;
  if (cycles >= kMostDistances) {
    sentences.push_back(fmt::format(
        "Overlaps were tested at {} of the {} distances that these latencies give: the shortest, "
        "and those near each latency.",
        distances.size(), cycles + 1));
  }
  if (thinning_ > 1) {
    sentences.push_back(
        fmt::format("Accesses are slow, so the directed tests kept one trial in {}.", thinning_));
  }
  if (!full_rate) {
    sentences.emplace_back(
        "Unbroken streams ran only into a sink, since the buffer can't pass a beat in every "
        "cycle.");
  }
  return sentences;
}

}  // namespace glimu::cases
