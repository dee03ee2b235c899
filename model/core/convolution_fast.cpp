// The convolution with AVX2, a pixel in each vector, while values fit 32 bits and none can
// overflow.
#include <cstdlib>
#include <cstring>

#include "core/convolution.hpp"
#include "core/vectors.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace glimu::model {

GLIMU_BEST_INSTRUCTIONS
Value magnitude_of(std::span<const Color> pixels) {
  using Vector = Value __attribute__((vector_size(sizeof(Color))));
  Vector bits{};
  for (const Color& pixel : pixels) {
    Vector value;
    std::memcpy(&value, &pixel, sizeof value);
    bits |= value < 0 ? -value : value;
  }
  return bits[0] | bits[1] | bits[2] | bits[3];
}

#ifdef __x86_64__

namespace {

// NOLINTBEGIN(portability-simd-intrinsics): no portable form gives a widening multiplication
[[gnu::target("avx2")]] __m256i load(const Color& color) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&color));
}

// Size 0 takes the size from the kernel. A fixed size lets the compiler keep the taps in registers.
template <unsigned Size>
[[gnu::target("avx2")]] void filter(const Kernel& kernel, unsigned point, const Color* const* lines,
                                    std::span<Color> results) {
  const unsigned width = Size != 0 ? Size : kernel.width;
  const unsigned height = Size != 0 ? Size : kernel.height;
  std::array<const Color*, kLargestFilter> rows{};
  std::array<Color, std::size_t{kLargestFilter} * kLargestFilter> taps;
  std::copy_n(lines, height, rows.begin());
  std::copy_n(kernel.taps.begin(), width * height, taps.begin());

  // AVX2 has no arithmetic shift for 64 bits, so an offset keeps the sum positive.
  constexpr Value kLift = Value{1} << 62;
  const __m256i start = _mm256_set1_epi64x(kLift + (Value{1} << (point - 1)));
  const __m256i lift = _mm256_set1_epi64x(kLift >> point);
  const __m256i shift = _mm256_set1_epi64x(point);
  for (std::size_t k = 0; k < results.size(); ++k) {
    __m256i sum = start;
#pragma GCC unroll 3
    for (unsigned m = 0; m < height; ++m) {
#pragma GCC unroll 3
      for (unsigned n = 0; n < width; ++n)
        sum += _mm256_mul_epi32(load(rows[m][k + n]), load(taps[m * width + n]));
    }
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(&results[k]),
                        _mm256_srlv_epi64(sum, shift) - lift);
  }
}
// NOLINTEND(portability-simd-intrinsics)

}  // namespace

bool Convolution::filter_quickly(const Color* const* rows, std::span<Color> results) const {
  if (results.size() == 1 || largest_ > INT32_MAX || !__builtin_cpu_supports("avx2")) return false;
  Color weights{};
  for (const Color& tap : kernel.taps) {
    for (unsigned c = 0; c < kComponentCount; ++c) weights[c] += std::abs(tap[c]);
  }
  if (Sum{largest_} * std::ranges::max(weights) >=
      Sum{precision_.limit() - 1} * precision_.factor_one())
    return false;
  const auto chosen = kernel.width == 3 && kernel.height == 3 ? filter<3> : filter<0>;
  chosen(kernel, precision_.factor_frac_bits, rows, results);
  return true;
}

#else

bool Convolution::filter_quickly(const Color* const*, std::span<Color>) const { return false; }

#endif

}  // namespace glimu::model
