// What BMP and TGA share: a pixel is a little-endian word of bit fields, or a palette index.
#pragma once

#include <vector>

#include "image/input.hpp"
#include "image/stored.hpp"

namespace glimu::image {

/// The bits of each channel: one or two for grey, three or four for colour.
using Masks = std::vector<std::uint32_t>;

/// Reads the next word of `bytes` bytes.
inline std::uint32_t next_word(const Input& file, unsigned bytes) {
  std::uint32_t word = 0;
  for (unsigned i = 0; i < bytes; ++i) word |= file.byte() << 8 * i;
  return word;
}

class FieldImage {
 public:
  /// `kind` names the format in errors.
  FieldImage(const Input& file, std::string_view kind, std::uint32_t width, std::uint32_t height,
             const Masks& masks);

  /// Reads a palette from the file's position. Pixels are then indices, from `first` on.
  void read_palette(std::uint32_t first, std::uint32_t count, unsigned entry_bytes);

  /// Rows are counted from the bottom.
  void put(std::uint32_t x, std::uint32_t row, std::uint32_t pixel);

  /// With `alpha_may_be_unused`, an alpha that is 0 everywhere is treated as opaque.
  Stored finish(bool alpha_may_be_unused);

 private:
  const Input& file_;
  std::string_view kind_;
  Masks masks_;
  Stored stored_;
  std::optional<std::uint32_t> first_index_;
  std::vector<std::uint32_t> palette_;
  std::uint32_t bits_seen_ = 0;
};

}  // namespace glimu::image
