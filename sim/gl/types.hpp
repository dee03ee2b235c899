// GL's basic types and enums, and the two ways in which a command can be refused.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>

#include "gl_enums.inc"

namespace glimu::gl {

using Enum = std::uint32_t;

/// The imaging subset's capabilities for glEnable.
inline constexpr std::array kImagingCapabilities{GL_COLOR_TABLE,
                                                 GL_POST_CONVOLUTION_COLOR_TABLE,
                                                 GL_POST_COLOR_MATRIX_COLOR_TABLE,
                                                 GL_CONVOLUTION_1D,
                                                 GL_CONVOLUTION_2D,
                                                 GL_SEPARABLE_2D,
                                                 GL_HISTOGRAM,
                                                 GL_MINMAX};

/// A GL error. A command throws it before it changes anything, and Context::call records it.
struct Error {
  Enum code;
};

inline void require(bool condition, Enum error) {
  if (!condition) throw Error{error};
}

/// A valid command that glimu does not model, or that is past one of its limits.
class Unsupported : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

/// The most pixels in one command: 32768 x 32768.
inline constexpr std::uint64_t kMaxPixels = std::uint64_t{1} << 30;
/// The most bytes in one image in memory, or in one texture level.
inline constexpr std::uint64_t kMaxImageBytes = std::uint64_t{1} << 32;

struct Size {
  std::int32_t width = 0;
  std::int32_t height = 1;
  std::int32_t depth = 1;

  /// Only after `check`, which rules out an overflow.
  [[nodiscard]] std::uint64_t rows() const { return std::uint64_t{1} * height * depth; }
  [[nodiscard]] std::uint64_t pixels() const { return rows() * width; }

  /// Throws GL_INVALID_VALUE if a side is negative, and Unsupported past kMaxPixels.
  void check() const;

  bool operator==(const Size&) const = default;
};

/// A colour as GL has it, without rounding or clamping.
using Rgba = std::array<double, 4>;

struct ScaleBias {
  Rgba scale{1, 1, 1, 1};
  Rgba bias{};

  [[nodiscard]] Rgba operator()(Rgba color) const {
    for (std::size_t c = 0; c < color.size(); ++c) color[c] = color[c] * scale[c] + bias[c];
    return color;
  }
  bool operator==(const ScaleBias&) const = default;
};

struct Position {
  std::int64_t x = 0;
  std::int64_t y = 0;
  std::int64_t z = 0;
};

}  // namespace glimu::gl
