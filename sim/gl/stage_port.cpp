#include "gl/stage_port.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "glimu/stage_registers.hpp"

namespace glimu::gl {

Components acts_on(const InternalFormat& format) {
  if (format.base == GL_INTENSITY) return kAllComponents;
  return format.components() | (format.has_luminance() ? 1U << kGreen | 1U << kBlue : 0);
}

Rgba kept_by(const InternalFormat& format, const Rgba& pixel) {
  const double red = pixel[kRed];
  if (format.base == GL_INTENSITY) return {red, red, red, red};
  return format.has_luminance() ? Rgba{red, red, red, pixel[kAlpha]} : pixel;
}

void StagePort::require_stages() const {
  if (!present()) {
    throw Unsupported(
        "this configuration has no colour tables, convolution or colour matrix; use --config full");
  }
}

const StageConfig& StagePort::config() const {
  require_stages();
  return *limits_.stages;
}

double StagePort::limit() const { return 1U << (config().integer_bits - 1); }

bool StagePort::fits(const Rgba& numbers) const {
  return std::ranges::all_of(numbers, [&](double number) { return std::abs(number) < limit(); });
}

Factors StagePort::factors_of(const Rgba& numbers, std::string_view what) {
  const double one = 1U << config().factor_frac_bits;
  Factors factors{};
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const double nearest = std::isnan(numbers[c]) ? 0 : std::floor(numbers[c] * one + 0.5);
    const double held = std::clamp(nearest, -limit() * one, limit() * one - 1);
    if (held != nearest) warn_out_of_range(what);
    factors[c] = static_cast<std::int32_t>(held / one * reg::kFactorOne);
  }
  return factors;
}

double StagePort::number_in(std::uint32_t word) const {
  const unsigned spare = 8 - config().integer_bits;
  return static_cast<double>(static_cast<std::int32_t>(word << spare) >> spare) / reg::kFactorOne;
}

void StagePort::warn_out_of_range(std::string_view what) {
  const std::string text = fmt::format("{} is beyond the unit's range of [-{}, {}), and saturates",
                                       what, limit(), limit());
  if (std::ranges::count(warnings, text) == 0) warnings.push_back(text);
}

}  // namespace glimu::gl
