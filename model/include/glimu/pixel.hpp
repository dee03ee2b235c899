// Pixels as they are on the unit's pins.
#pragma once

#include <array>
#include <cstdint>

namespace glimu {

/// A component: signed fixed point with 30 fraction bits, so from -2 to just under 2.
/// A configuration with fewer fraction bits ignores the lowest ones.
using Fixed = std::int32_t;

inline constexpr int kFixedFractionBits = 30;
inline constexpr Fixed kFixedOne = Fixed{1} << kFixedFractionBits;

/// Where each component is in a pixel, and which bit it has in a set of components.
enum Component : unsigned { kRed, kGreen, kBlue, kAlpha };

inline constexpr unsigned kComponentCount = 4;

/// Red, green, blue and alpha.
using Pixel = std::array<Fixed, kComponentCount>;

/// A set of components, one bit for each.
using Components = std::uint32_t;

inline constexpr Components kAllComponents = 0xF;

constexpr bool contains(Components set, unsigned component) { return (set >> component & 1U) != 0; }

/// How a component c in [0, 1] chooses its bin in a table of width w.
enum class IndexRule {
  kMan,   ///< min(floor(c * w + 1/2), w - 1)
  kSpec,  ///< floor(c * (w - 1) + 1/2)
};

}  // namespace glimu
