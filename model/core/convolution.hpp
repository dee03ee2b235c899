// The convolution's datapath. It keeps the latest rows of the frame, including the border.
#pragma once

#include <span>
#include <vector>

#include "core/arithmetic.hpp"
#include "core/frame.hpp"

namespace glimu::model {

/// A filter as the multipliers see it, with a tap for every component.
struct Kernel {
  std::uint32_t width = 1;
  std::uint32_t height = 1;
  std::vector<Color> taps{Color{}};  ///< Row by row.

  bool operator==(const Kernel&) const = default;
};

class Convolution {
 public:
  explicit Convolution(const Precision& precision) : precision_(precision) {}

  /// Abandons the frame.
  void restart(std::uint32_t width, std::uint32_t height, bool keep_size, bool replicate,
               const Color& border);

  /// Takes pixels of one line, starting at the frame's current position, which it does not advance.
  /// If that position yields output, the rest must too, and each pixel is replaced by its result.
  void take(std::span<Color> pixels, bool& overflow);
  /// The padding value for the frame's current position.
  [[nodiscard]] Color padding() const;

  [[nodiscard]] std::size_t bytes() const { return rows_.size() * sizeof(Color); }

  bool operator==(const Convolution&) const = default;

  Kernel kernel;
  Frame frame;

 private:
  /// Where a row of the bordered frame begins in `rows_`.
  [[nodiscard]] std::size_t start_of(std::uint32_t row) const {
    return std::size_t{row % kernel.height} * stride_;
  }
  void store(std::span<const Color> pixels);
  /// A fast path for the plain sum. Returns false if it can't guarantee the same results.
  bool filter_quickly(const Color* const* rows, std::span<Color> results) const;

  Precision precision_;
  bool replicate_ = false;
  Color border_{};
  std::uint32_t stride_ = 0;
  std::vector<Color> rows_;
  Value largest_ = 0;  // bounds the magnitude of every value in this frame so far
};

/// The most rows in a filter.
inline constexpr unsigned kLargestFilter = 7;

/// The bitwise OR of the values' magnitudes.
Value magnitude_of(std::span<const Color> pixels);

}  // namespace glimu::model
