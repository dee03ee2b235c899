// Statistics::take: two pixels at once, while no counter can saturate.
#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "core/pins.hpp"
#include "core/statistics.hpp"
#include "core/vectors.hpp"

namespace glimu::model {
namespace {

using Pair = std::array<Pixel, 2>;
using Vector = Fixed __attribute__((vector_size(sizeof(Pair))));

struct TallyKernel {
  Fixed significant_bits;
  int log2_width;
  Fixed spec_mask;  // all ones under the spec rule
  unsigned lanes;
  std::uint64_t* counts;
  Components counted;
  Pixel minimum;
  Pixel maximum;
  Components varying;  // those that are not constant throughout the latest block
};

constexpr std::size_t kBlock = 256;

// Clamps an even number of pixels, updates the range, and finds their indices in a lane's counts.
GLIMU_BEST_INSTRUCTIONS
void prepare(TallyKernel& kernel, std::span<const Pixel> pixels, Pixel* clamped, Pixel* places) {
  const TallyKernel k = kernel;
  const Vector zero{};
  const Vector one = zero + kFixedOne;
  const Vector last_bin = zero + ((1 << k.log2_width) - 1);
  Vector minimum = one;
  Vector maximum = zero;
  for (std::size_t i = 0; i < pixels.size(); i += 2) {
    Vector value;
    std::memcpy(&value, &pixels[i], sizeof value);
    value &= k.significant_bits;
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
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const Fixed least = std::min(minimum[c], minimum[kComponentCount + c]);
    const Fixed most = std::max(maximum[c], maximum[kComponentCount + c]);
    kernel.minimum[c] = std::min(kernel.minimum[c], least);
    kernel.maximum[c] = std::max(kernel.maximum[c], most);
    if (least != most) kernel.varying |= 1U << c;
  }
}

// With an odd count, the last pixel is paired with itself, which does not affect the range.
void prepare_any(TallyKernel& kernel, std::span<const Pixel> pixels, Pixel* clamped,
                 Pixel* places) {
  const std::size_t even = pixels.size() / 2 * 2;
  kernel.varying = even == pixels.size() ? 0 : kAllComponents;
  prepare(kernel, pixels.first(even), clamped, places);
  if (even == pixels.size()) return;
  Pair twins{pixels.back(), pixels.back()};
  prepare(kernel, twins, twins.data(), places + even);
  clamped[even] = twins[0];
}

template <Components Counted>
void tally_each(std::uint64_t* counts, const Pixel* place, const Pixel* end, unsigned lanes) {
  for (; place < end; place += lanes) {
    const auto [red_green, blue_alpha] = std::bit_cast<std::array<std::uint64_t, 2>>(*place);
    if constexpr (contains(Counted, kRed)) ++(counts + kRed)[static_cast<std::uint32_t>(red_green)];
    if constexpr (contains(Counted, kGreen)) ++(counts + kGreen)[red_green >> 32];
    if constexpr (contains(Counted, kBlue))
      ++(counts + kBlue)[static_cast<std::uint32_t>(blue_alpha)];
    if constexpr (contains(Counted, kAlpha)) ++(counts + kAlpha)[blue_alpha >> 32];
  }
}

constexpr auto kTallies = []<Components... Sets>(std::integer_sequence<Components, Sets...>) {
  return std::array{tally_each<Sets>...};
}
(std::make_integer_sequence<Components, kAllComponents + 1>());

// Increments of one counter depend on each other, so a constant component is added in one step.
// `places` has room for one more beat.
void tally(const TallyKernel& kernel, std::span<const Pixel> places) {
  const unsigned lanes = kernel.lanes;
  for (unsigned lane = 0; lane < std::min<std::size_t>(lanes, places.size()); ++lane) {
    std::uint64_t* counts =
        kernel.counts + (std::size_t{lane} * kComponentCount << kernel.log2_width);
    kTallies[kernel.counted & kernel.varying](counts, &places[lane], places.data() + places.size(),
                                              lanes);
    for (unsigned c = 0; c < kComponentCount; ++c) {
      if (contains(kernel.counted & ~kernel.varying, c))
        (counts + c)[places[0][c]] += (places.size() - lane + lanes - 1) / lanes;
    }
  }
}

}  // namespace

void Statistics::take(std::span<const Pixel> pixels, const Settings& settings, Pixel* output) {
  const bool counting = width_ != 0 && settings.counted != 0;
  const std::size_t beats = (pixels.size() + config_.lanes - 1) / config_.lanes;
  if (counting && count_bound_ + beats > largest_count()) {
    return take_plainly(pixels, settings, output);
  }
  if (counting) count_bound_ += beats;

  TallyKernel kernel{.significant_bits = significant_bits(),
                     .log2_width = counting ? std::countr_zero(width_) : 0,
                     .spec_mask = settings.rule == IndexRule::kSpec ? -1 : 0,
                     .lanes = config_.lanes,
                     .counts = counts_.data(),
                     .counted = settings.counted,
                     .minimum = minimum_,
                     .maximum = maximum_,
                     .varying = 0};

  alignas(Vector) std::array<Pixel, kBlock + kMaxLanes> places;
  alignas(Vector) std::array<Pixel, kBlock> discarded;
  for (std::size_t first = 0; first < pixels.size(); first += kBlock) {
    const std::span block = pixels.subspan(first, std::min(kBlock, pixels.size() - first));
    prepare_any(kernel, block, output != nullptr ? output + first : discarded.data(),
                places.data());
    if (counting) tally(kernel, std::span(places).first(block.size()));
  }

  for (unsigned c = 0; c < kComponentCount; ++c) {
    if (!contains(settings.tracked, c)) continue;
    minimum_[c] = kernel.minimum[c];
    maximum_[c] = kernel.maximum[c];
  }
}

}  // namespace glimu::model
