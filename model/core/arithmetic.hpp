// The fixed-point arithmetic of the pipeline's stages, and of single blocks.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "glimu/config.hpp"
#include "glimu/pixel.hpp"

namespace glimu::model {

/// A value between stages, or a coefficient, in units of its least significant bit.
using Value = std::int64_t;
using Color = std::array<Value, kComponentCount>;
/// Holds any sum of products exactly.
__extension__ using Sum = __int128;

enum class Rounding {
  kFloor,
  kNearest,
  kEven
};  ///< The stages round to nearest, with ties upward.

/// `sum` / `divisor`, rounded once. The divisor is positive.
constexpr Sum quotient(Sum sum, Value divisor, Rounding rounding) {
  if (rounding != Rounding::kFloor) sum += divisor / 2;
  const auto size = static_cast<std::uint64_t>(divisor);
  const Sum floor = std::has_single_bit(size) ? sum >> std::countr_zero(size)
                                              : sum / divisor - (sum % divisor < 0 ? 1 : 0);
  const bool to_even = rounding == Rounding::kEven && divisor % 2 == 0 && floor * divisor == sum;
  return to_even ? floor & ~Sum{1} : floor;
}

class Precision {
 public:
  explicit Precision(const Config& config)
      : frac_bits(config.frac_bits),
        factor_frac_bits(config.stages->factor_frac_bits),
        integer_bits(config.stages->integer_bits) {}

  [[nodiscard]] Value one() const { return Value{1} << frac_bits; }
  [[nodiscard]] Value factor_one() const { return Value{1} << factor_frac_bits; }
  /// The smallest value above the representable range.
  [[nodiscard]] Value limit() const { return one() << (integer_bits - 1); }

  [[nodiscard]] Value from_pins(Fixed component) const {
    return component >> (kFixedFractionBits - frac_bits);
  }
  /// Clamped to [0, 1].
  [[nodiscard]] Fixed to_pins(Value value) const {
    return static_cast<Fixed>(std::clamp<Value>(value, 0, one())
                              << (kFixedFractionBits - frac_bits));
  }

  /// Converts a register word to a coefficient. `word_of` does the reverse.
  [[nodiscard]] Value factor_in(std::uint32_t word) const {
    const unsigned spare = 8 - integer_bits;
    return static_cast<std::int32_t>(word << spare) >> (spare + 24 - factor_frac_bits);
  }
  [[nodiscard]] std::uint32_t word_of(Value factor) const {
    return static_cast<std::uint32_t>(factor << (24 - factor_frac_bits)) &
           ~0U >> (8 - integer_bits);
  }
  [[nodiscard]] Value factor_as_value(Value factor) const {
    return factor << (frac_bits - factor_frac_bits);
  }

  /// A sum of products with coefficients, rounded to nearest and saturated below `beyond`.
  [[nodiscard]] Value rounded(Sum sum, Value beyond, bool& overflow) const {
    const auto nearest = static_cast<Value>(quotient(sum, factor_one(), Rounding::kNearest));
    const Value held = std::clamp(nearest, -beyond, beyond - 1);
    overflow |= held != nearest;
    return held;
  }
  [[nodiscard]] Value rounded(Sum sum, bool& overflow) const {
    return rounded(sum, limit(), overflow);
  }

  bool operator==(const Precision&) const = default;

  unsigned frac_bits;
  unsigned factor_frac_bits;
  unsigned integer_bits;
};

}  // namespace glimu::model
