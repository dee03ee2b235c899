#include "core/statistics.hpp"

#include <algorithm>

namespace glimu::model {

std::uint32_t bin_of(Fixed value, std::int64_t width, IndexRule rule, std::int64_t one) {
  const std::int64_t scale = rule == IndexRule::kMan ? width : width - 1;
  return std::min((value * scale + one / 2) / one, width - 1);
}

void Statistics::take_beat(std::span<const Pixel> pixels, std::uint32_t lanes,
                           const Settings& settings) {
  ++count_bound_;
  const Components counted = width_ != 0 ? settings.counted : 0;
  for (unsigned lane = 0; lane < pixels.size(); ++lane) {
    if (!contains(lanes, lane)) continue;
    const Pixel pixel = clamped(pixels[lane]);
#pragma GCC unroll 4
    for (unsigned c = 0; c < kComponentCount; ++c) {
      if (contains(counted, c)) {
        const std::uint32_t bin = bin_of(pixel[c], width_, settings.rule);
        if (++counts_[place(lane, bin, c)] > largest_count()) saturated_ |= 1U << c;
      }
      if (contains(settings.tracked, c)) {
        minimum_[c] = std::min(minimum_[c], pixel[c]);
        maximum_[c] = std::max(maximum_[c], pixel[c]);
      }
    }
  }
}

void Statistics::take_plainly(std::span<const Pixel> pixels, const Settings& settings,
                              Pixel* output) {
  for (std::size_t i = 0; i < pixels.size(); i += config_.lanes) {
    take_beat(pixels.subspan(i, std::min<std::size_t>(config_.lanes, pixels.size() - i)), ~0U,
              settings);
  }
  if (output != nullptr)
    std::ranges::transform(pixels, output, [&](const Pixel& pixel) { return clamped(pixel); });
}

void Statistics::define_table(std::uint32_t width) {
  width_ = width;
  counts_.assign(std::size_t{config_.lanes} * width * kComponentCount, 0);
  count_bound_ = 0;
}

void Statistics::clear_counts(Components components) {
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    if (contains(components, i % kComponentCount)) counts_[i] = 0;
  }
  count_bound_ = counts_.empty() ? 0 : std::ranges::max(counts_);
}

void Statistics::clear_range(Components components) {
  for (unsigned c = 0; c < kComponentCount; ++c) {
    if (!contains(components, c)) continue;
    minimum_[c] = kFixedOne;
    maximum_[c] = 0;
  }
}

std::uint64_t Statistics::true_count(std::uint32_t bin, unsigned component) const {
  std::uint64_t sum = 0;
  for (unsigned lane = 0; lane < config_.lanes && bin < width_; ++lane)
    sum += counts_[place(lane, bin, component)];
  return sum;
}

std::uint32_t Statistics::count(std::uint32_t bin, unsigned component) const {
  return std::min(true_count(bin, component), largest_count());
}

void Statistics::note_read(std::uint32_t bin, unsigned component) {
  if (true_count(bin, component) > largest_count()) saturated_ |= 1U << component;
}

std::uint64_t Statistics::digest() const {
  std::uint64_t digest = saturated_;
  const auto mix = [&](const auto& values) {
    for (const auto value : values) digest = (digest + value) * 0x100000001B3;
  };
  mix(minimum_);
  mix(maximum_);
  mix(counts_);
  return digest;
}

bool Statistics::operator==(const Statistics& other) const {
  return saturated_ == other.saturated_ && minimum_ == other.minimum_ &&
         maximum_ == other.maximum_ && counts_ == other.counts_;
}

}  // namespace glimu::model
