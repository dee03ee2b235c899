// Where an image's pixels lie in client memory.
#pragma once

#include <array>
#include <cstdint>

#include "gl/formats.hpp"

namespace glimu::gl {

/// The pack modes, or the unpack modes.
struct StorageModes {
  std::int32_t swap_bytes = 0;
  std::int32_t lsb_first = 0;
  std::int32_t row_length = 0;
  std::int32_t skip_rows = 0;
  std::int32_t skip_pixels = 0;
  std::int32_t alignment = 4;
  std::int32_t image_height = 0;
  std::int32_t skip_images = 0;
};

/// No padding and no skips.
inline constexpr StorageModes kTight{.alignment = 1};

/// One storage mode, with its pack name and its unpack name.
struct StorageMode {
  Enum pack;
  Enum unpack;
  std::int32_t StorageModes::*member;
};

inline constexpr auto kStorageModes = std::to_array<StorageMode>({
    {GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES, &StorageModes::swap_bytes},
    {GL_PACK_LSB_FIRST, GL_UNPACK_LSB_FIRST, &StorageModes::lsb_first},
    {GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH, &StorageModes::row_length},
    {GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS, &StorageModes::skip_rows},
    {GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS, &StorageModes::skip_pixels},
    {GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT, &StorageModes::alignment},
    {GL_PACK_IMAGE_HEIGHT, GL_UNPACK_IMAGE_HEIGHT, &StorageModes::image_height},
    {GL_PACK_SKIP_IMAGES, GL_UNPACK_SKIP_IMAGES, &StorageModes::skip_images},
});

/// Positions are in bits, so that GL_BITMAP is not a special case. A volume's rows are numbered
/// consecutively across its slices.
class Layout {
 public:
  /// The image height and image skip apply only to a `volume`. Throws as Size::check does, and
  /// Unsupported past kMaxImageBytes.
  Layout(Encoding encoding, Size size, const StorageModes& modes, bool volume = false);

  [[nodiscard]] const Format& format() const { return *encoding_.format; }
  [[nodiscard]] const Type& type() const { return *encoding_.type; }
  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] unsigned pixel_bits() const { return pixel_bits_; }

  /// From the pointer to the end of the last pixel.
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  [[nodiscard]] std::uint64_t bit_of(std::uint64_t x, std::uint64_t row) const {
    const auto height = static_cast<std::uint64_t>(size_.height);
    return 8 * (row / height * image_bytes_ + row % height * row_bytes_) + first_bit_ +
           x * pixel_bits_;
  }

  /// The element, or under GL_BITMAP the bit, at a position.
  [[nodiscard]] std::uint32_t load(const std::uint8_t* memory, std::uint64_t bit) const;
  void store(std::uint8_t* memory, std::uint64_t bit, std::uint32_t element) const;

 private:
  [[nodiscard]] unsigned shift_in_byte(std::uint64_t bit) const {
    return lsb_first_ ? bit % 8 : 7 - bit % 8;
  }

  Encoding encoding_;
  Size size_;
  bool swap_bytes_;
  bool lsb_first_;
  unsigned pixel_bits_;
  std::uint64_t row_bytes_ = 0;
  std::uint64_t image_bytes_ = 0;
  std::uint64_t first_bit_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace glimu::gl
