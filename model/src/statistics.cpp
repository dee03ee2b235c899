#include "statistics.hpp"

#include <algorithm>

namespace glimu::model {
namespace {

std::uint32_t bin_of(Fixed value, std::int64_t width, IndexRule rule) {
  const std::int64_t scale = rule == IndexRule::kMan ? width : width - 1;
  return std::min((value * scale + kFixedOne / 2) / kFixedOne, width - 1);
}

}  // namespace

void Statistics::take_plainly(std::span<const Pixel> pixels, const Settings& settings,
                              Pixel* clamped) {
  count_bound_ += pixels.size();
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    for (unsigned c = 0; c < kComponentCount; ++c) {
      const Fixed value = std::clamp(pixels[i][c] & significant_bits(), 0, kFixedOne);
      if (contains(settings.counted, c) && width_ != 0) {
        const std::uint32_t bin = bin_of(value, width_, settings.rule);
        if (++counter(i % config_.lanes, bin, c) > largest_count()) saturated_ |= 1U << c;
      }
      if (contains(settings.tracked, c)) {
        minimum_[c] = std::min(minimum_[c], value);
        maximum_[c] = std::max(maximum_[c], value);
      }
      if (clamped != nullptr) clamped[i][c] = value;
    }
  }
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

std::uint32_t Statistics::read_count(std::uint32_t bin, unsigned component) {
  if (bin >= width_) return 0;
  std::uint64_t sum = 0;
  for (unsigned lane = 0; lane < config_.lanes; ++lane) sum += counter(lane, bin, component);
  if (sum > largest_count()) saturated_ |= 1U << component;
  return std::min(sum, largest_count());
}

}  // namespace glimu::model
