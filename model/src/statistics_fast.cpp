// Statistics::take: all four components of a pixel at once, while no counter can saturate.
#include <algorithm>
#include <bit>
#include <cstring>

#include "statistics.hpp"

// The loader picks the best version that the processor has, so one binary runs on any x86-64.
#if defined(__x86_64__) && !defined(__clang__)
#define GLIMU_BEST_INSTRUCTIONS [[gnu::target_clones("avx2", "default")]]
#else
#define GLIMU_BEST_INSTRUCTIONS
#endif

namespace glimu::model {
namespace {

using Vector = Fixed __attribute__((vector_size(sizeof(Pixel))));

struct Kernel {
  Fixed significant_bits;
  int log2_width;
  Fixed spec_mask;  // all ones under the spec rule
  unsigned lanes;
  std::uint64_t* counts;
  std::array<std::uint64_t, kComponentCount> increments;
  Vector minimum;
  Vector maximum;
};

constexpr std::size_t kBlock = 64;

// Clamps a block of pixels, widens the range, and finds each component's place in a lane's counts.
GLIMU_BEST_INSTRUCTIONS
void prepare(Kernel& kernel, std::span<const Pixel> pixels, Pixel* clamped, Pixel* places) {
  const Kernel k = kernel;
  const Vector zero{};
  const Vector one = zero + kFixedOne;
  const Vector last_bin = zero + ((1 << k.log2_width) - 1);
  Vector minimum = k.minimum;
  Vector maximum = k.maximum;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    Vector value = std::bit_cast<Vector>(pixels[i]) & k.significant_bits;
    value = value > zero ? value : zero;
    value = value < one ? value : one;
    minimum = value < minimum ? value : minimum;
    maximum = value > maximum ? value : maximum;
    std::memcpy(&clamped[i], &value, sizeof value);

    // floor(c * w + offset) is floor((c + offset / w) * w), which fits 32 bits.
    const Vector offset = kFixedOne / 2 - (value & k.spec_mask);
    Vector bin = (value + (offset >> k.log2_width)) >> (kFixedFractionBits - k.log2_width);
    bin = (bin < last_bin ? bin : last_bin) * int{kComponentCount};
    std::memcpy(&places[i], &bin, sizeof bin);
  }
  kernel.minimum = minimum;
  kernel.maximum = maximum;
}

void count(const Kernel& kernel, std::span<const Pixel> places) {
  const auto [red, green, blue, alpha] = kernel.increments;
  const unsigned lanes = kernel.lanes;
  for (unsigned lane = 0; lane < lanes; ++lane) {
    std::uint64_t* counts =
        kernel.counts + (std::size_t{lane} * kComponentCount << kernel.log2_width);
    for (std::size_t i = lane; i < places.size(); i += lanes) {
      counts[places[i][kRed] + kRed] += red;
      counts[places[i][kGreen] + kGreen] += green;
      counts[places[i][kBlue] + kBlue] += blue;
      counts[places[i][kAlpha] + kAlpha] += alpha;
    }
  }
}

}  // namespace

void Statistics::take(std::span<const Pixel> pixels, const Settings& settings, Pixel* clamped) {
  const bool counting = width_ != 0 && settings.counted != 0;
  if (counting && count_bound_ + pixels.size() > largest_count()) {
    return take_plainly(pixels, settings, clamped);
  }
  if (counting) count_bound_ += pixels.size();

  Kernel kernel{.significant_bits = significant_bits(),
                .log2_width = counting ? std::countr_zero(width_) : 0,
                .spec_mask = settings.rule == IndexRule::kSpec ? -1 : 0,
                .lanes = config_.lanes,
                .counts = counts_.data(),
                .increments = {},
                .minimum = std::bit_cast<Vector>(minimum_),
                .maximum = std::bit_cast<Vector>(maximum_)};
  for (unsigned c = 0; c < kComponentCount; ++c) {
    kernel.increments[c] = contains(settings.counted, c) ? 1 : 0;
  }

  std::array<Pixel, kBlock> places;
  std::array<Pixel, kBlock> discarded;
  for (std::size_t first = 0; first < pixels.size(); first += kBlock) {
    const std::span block = pixels.subspan(first, std::min(kBlock, pixels.size() - first));
    prepare(kernel, block, clamped != nullptr ? clamped + first : discarded.data(), places.data());
    if (counting) count(kernel, std::span(places).first(block.size()));
  }

  for (unsigned c = 0; c < kComponentCount; ++c) {
    if (!contains(settings.tracked, c)) continue;
    minimum_[c] = kernel.minimum[c];
    maximum_[c] = kernel.maximum[c];
  }
}

}  // namespace glimu::model
