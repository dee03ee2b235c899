// What a command writes to client memory.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "gl/layout.hpp"
#include "support/buffer.hpp"

namespace glimu::gl {

/// The colour that a fixed-point component represents, as exactly as it can be recovered.
double to_color(Fixed value);

/// Writes part of a row. Luminance is red, or with `sum_luminance` the clamped sum of the colours.
void pack_colors(const Layout& layout, std::uint8_t* memory, std::uint64_t x, std::uint64_t row,
                 std::span<const Pixel> pixels, bool sum_luminance = false);

/// Client memory from the pointer to the last element written.
class Packed {
 public:
  /// The most bytes that a command may return.
  static constexpr std::uint64_t kMaxBytes = std::uint64_t{1} << 30;

  /// Nothing written.
  Packed();
  /// Room for an image, every pixel of which must then be stored.
  explicit Packed(const Layout& layout);

  /// One GL_INT or GL_FLOAT, as the parameter queries return.
  static Packed scalar(Enum type, std::uint32_t value);

  /// Several of them. Integers are rounded to nearest.
  static Packed numbers(Enum type, std::span<const double> values);

  /// Appends another result's memory to this one's.
  void append(const Packed& other);

  /// As pack_colors.
  void store_colors(std::uint64_t x, std::uint64_t row, std::span<const Pixel> pixels,
                    bool sum_luminance = false);
  /// A filter's tap, which as GL_FLOAT is not clamped.
  void store_tap(std::uint64_t x, std::uint64_t row, const Rgba& tap);
  /// Counts are not normalised, and saturate at the largest value of their field.
  void store_counts(std::uint64_t x, const std::array<std::uint32_t, kComponentCount>& counts);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return bytes_.span(); }
  /// For each byte, the bits that were written.
  [[nodiscard]] std::span<const std::uint8_t> written() const { return written_.span(); }

  [[nodiscard]] std::size_t elements() const { return bytes_.size() / layout_.type().bytes; }
  [[nodiscard]] bool is_written(std::size_t element) const;
  [[nodiscard]] double value(std::size_t element) const;

 private:
  void mark_written(std::uint64_t x, std::uint64_t row, std::size_t pixels);

  Layout layout_;
  Buffer bytes_;
  Buffer written_;
};

}  // namespace glimu::gl
