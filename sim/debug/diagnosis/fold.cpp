#include "diagnosis/fold.hpp"

#include <algorithm>
#include <numeric>

namespace glimu::debug {
namespace {

bool is_burst(const Step& step) { return step.count() != 0; }

// For each lane, adds up how often the burst gives it the same pixel that it has in `beat`.
void tally(const Step& step, const std::vector<Pixel>& beat, std::vector<std::uint64_t>& counts) {
  const auto& raw = std::get<request::Burst>(step.request).raw;
  const auto keeps =
      raw && !raw->framing.keeps.empty() ? raw->framing.keeps : std::vector{kWholeLane};
  const std::uint64_t period = std::lcm(std::lcm(step.pixels.size(), keeps.size()), beat.size());
  for (std::uint64_t i = 0; i < std::min(period, step.count()); ++i) {
    const std::size_t lane = i % beat.size();
    if (keeps[i % keeps.size()] == kWholeLane && step.pixels[i % step.pixels.size()] == beat[lane])
      counts[lane] += (step.count() - i + period - 1) / period;
  }
}

// Adds bursts until every lane has its count. Each burst drives the lanes that still need beats.
void add_runs(const std::vector<Pixel>& beat, std::vector<std::uint64_t> counts, Steps& steps) {
  while (std::uint64_t beats = std::ranges::max(counts)) {
    for (const std::uint64_t count : counts) beats = count != 0 ? std::min(beats, count) : beats;
    request::Raw raw{beats * beat.size()};
    for (std::uint64_t& count : counts) {
      raw.framing.keeps.push_back(count != 0 ? kWholeLane : 0);
      count -= std::min(count, beats);
    }
    if (std::ranges::count(raw.framing.keeps, 0) == 0) raw.framing.keeps.clear();
    const bool flat = std::ranges::count(beat, beat[0]) == std::ssize(beat);
    steps.push_back({request::Burst{.raw = std::move(raw)}, flat ? std::vector{beat[0]} : beat});
  }
}

}  // namespace

Steps folded(const Steps& steps, std::size_t bursts, unsigned lanes) {
  const Step& longest = *std::ranges::max_element(steps, {}, &Step::count);
  std::vector<Pixel> beat;
  for (unsigned lane = 0; lane < lanes; ++lane)
    beat.push_back(longest.pixels[lane % longest.pixels.size()]);

  const auto first = std::ranges::find_if(steps, is_burst);
  auto tail = steps.end();
  while (tail != first && (!is_burst(tail[-1]) || bursts-- != 0)) --tail;
  std::vector<std::uint64_t> counts(lanes);
  for (const Step& step : std::span(first, tail)) {
    if (is_burst(step)) tally(step, beat, counts);
  }

  Steps result(steps.begin(), first);
  add_runs(beat, counts, result);
  result.insert(result.end(), tail, steps.end());
  return result;
}

}  // namespace glimu::debug
