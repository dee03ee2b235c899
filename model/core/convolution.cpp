#include "core/convolution.hpp"

namespace glimu::model {

void Convolution::restart(std::uint32_t width, std::uint32_t height, bool keep_size, bool replicate,
                          const Color& border) {
  frame.restart({width, kernel.width, keep_size}, {height, kernel.height, keep_size});
  replicate_ = replicate;
  border_ = border;
  stride_ = frame.columns.before() + frame.columns.end();
  rows_.clear();
}

Color Convolution::padding() const {
  const std::uint32_t x = frame.columns.before() + frame.x;
  const std::uint32_t y = frame.rows.before() + frame.y;
  if (!replicate_ || x >= stride_) return border_;
  if (frame.x >= frame.columns.pixels) return rows_[start_of(y) + x - 1];
  return frame.y >= frame.rows.pixels ? rows_[start_of(y - 1) + x] : border_;
}

// The left and top borders are stored together with the first column and the first row.
void Convolution::store(std::span<const Color> pixels) {
  if (frame.x == 0 && frame.y == 0) {
    rows_.resize(std::size_t{stride_} * kernel.height);
    largest_ = magnitude_of({&border_, 1});
  }
  largest_ |= magnitude_of(pixels);

  const std::uint32_t x = frame.columns.before() + frame.x;
  Color* const row = &rows_[start_of(frame.rows.before() + frame.y)];
  std::ranges::copy(pixels, row + x);
  if (frame.x == 0) std::fill_n(row, x, replicate_ ? pixels[0] : border_);
  for (std::uint32_t y = 0; frame.y == 0 && y < frame.rows.before(); ++y) {
    for (std::size_t i = frame.x == 0 ? 0 : x; i < x + pixels.size(); ++i)
      rows_[start_of(y) + i] = replicate_ ? row[i] : border_;
  }
}

void Convolution::take(std::span<Color> pixels, bool& overflow) {
  if (frame.x >= frame.columns.end()) return;
  store(pixels);
  if (!frame.yields()) return;

  const std::uint32_t i = frame.x - frame.columns.first_output();
  const std::uint32_t j = frame.y - frame.rows.first_output();
  std::array<const Color*, kLargestFilter> rows{};
  for (std::uint32_t m = 0; m < kernel.height; ++m) rows[m] = &rows_[start_of(j + m) + i];
  if (filter_quickly(rows.data(), pixels)) return;

  for (std::size_t k = 0; k < pixels.size(); ++k) {
    for (unsigned c = 0; c < kComponentCount; ++c) {
      Sum sum = 0;
      for (std::uint32_t m = 0; m < kernel.height; ++m) {
        for (std::uint32_t n = 0; n < kernel.width; ++n)
          sum += Sum{rows[m][k + n][c]} * kernel.taps[m * kernel.width + n][c];
      }
      pixels[k][c] = precision_.rounded(sum, overflow);
    }
  }
}

}  // namespace glimu::model
