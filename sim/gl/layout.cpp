#include "gl/layout.hpp"

#include <string>  // no glimu library, since the preload library compiles this file too

namespace glimu::gl {
namespace {

// Wide enough for any product of GL's 32-bit sizes that is formed here.
__extension__ using Wide = unsigned __int128;

Wide round_up(Wide value, Wide step) { return (value + step - 1) / step * step; }

}  // namespace

void Size::check() const {
  require(width >= 0 && height >= 0 && depth >= 0, GL_INVALID_VALUE);
  if (Wide{rows()} * width <= kMaxPixels) return;
  static_assert(kMaxPixels == 1'073'741'824);
  throw Unsupported(std::to_string(width) + " x " + std::to_string(height) +
                    (depth != 1 ? " x " + std::to_string(depth) : "") +
                    " pixels are more than the limit of 1,073,741,824");
}

Layout::Layout(Encoding encoding, Size size, const StorageModes& modes, bool volume)
    : encoding_(encoding),
      size_(size),
      swap_bytes_(modes.swap_bytes != 0),
      lsb_first_(modes.lsb_first != 0),
      pixel_bits_(encoding.pixel_bits()) {
  size.check();
  if (size.pixels() == 0) return;
  const Wide row_pixels = modes.row_length > 0 ? modes.row_length : size.width;
  const Wide row = round_up(round_up(row_pixels * pixel_bits_, 8) / 8, modes.alignment);
  const Wide image = row * (volume && modes.image_height > 0 ? modes.image_height : size.height);
  const Wide first = 8 * (image * (volume ? modes.skip_images : 0) + row * modes.skip_rows) +
                     Wide{pixel_bits_} * modes.skip_pixels;
  const Wide end = first + 8 * (image * (size.depth - 1) + row * (size.height - 1)) +
                   Wide{pixel_bits_} * size.width;
  if (end > 8 * Wide{kMaxImageBytes}) {
    throw Unsupported("with its storage modes, the image spans more than the limit of " +
                      std::to_string(kMaxImageBytes >> 30) + " GiB");
  }
  row_bytes_ = static_cast<std::uint64_t>(row);
  image_bytes_ = static_cast<std::uint64_t>(image);
  first_bit_ = static_cast<std::uint64_t>(first);
  bytes_ = static_cast<std::uint64_t>(round_up(end, 8) / 8);
}

std::uint32_t Layout::load(const std::uint8_t* memory, std::uint64_t bit) const {
  const std::uint8_t* at = memory + bit / 8;
  if (type().kind == Type::kBitmap) return *at >> shift_in_byte(bit) & 1U;
  const unsigned bytes = type().bytes;
  std::uint32_t element = 0;
  for (unsigned i = 0; i < bytes; ++i) element = element << 8 | at[swap_bytes_ ? i : bytes - 1 - i];
  return element;
}

void Layout::store(std::uint8_t* memory, std::uint64_t bit, std::uint32_t element) const {
  std::uint8_t* at = memory + bit / 8;
  if (type().kind == Type::kBitmap) {
    *at = (*at & ~(1U << shift_in_byte(bit))) | (element & 1U) << shift_in_byte(bit);
    return;
  }
  const unsigned bytes = type().bytes;
  for (unsigned i = 0; i < bytes; ++i)
    at[swap_bytes_ ? bytes - 1 - i : i] = element >> 8 * i & 0xFF;
}

}  // namespace glimu::gl
