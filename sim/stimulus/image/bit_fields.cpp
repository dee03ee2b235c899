#include "image/bit_fields.hpp"

#include <fmt/core.h>

#include <bit>

namespace glimu::image {
namespace {

std::uint32_t field_of(std::uint32_t word, std::uint32_t mask) {
  return mask != 0 ? (word & mask) >> std::countr_zero(mask) : 0;
}

Ranges ranges_of(const Input& file, std::string_view kind, const Masks& masks) {
  Ranges ranges{};
  for (std::size_t c = 0; c < masks.size(); ++c) {
    ranges[c] = masks[c] != 0 ? field_of(~0U, masks[c]) : 0xFF;
    if ((ranges[c] & (ranges[c] + 1)) != 0)
      throw file.bad(kind,
                     fmt::format("the bits of the mask {:#x} are not side by side", masks[c]));
  }
  return ranges;
}

}  // namespace

FieldImage::FieldImage(const Input& file, std::string_view kind, std::uint32_t width,
                       std::uint32_t height, const Masks& masks)
    : file_(file),
      kind_(kind),
      masks_(masks),
      stored_(width, height, masks.size(), ranges_of(file, kind, masks)) {}

void FieldImage::read_palette(std::uint32_t first, std::uint32_t count, unsigned entry_bytes) {
  first_index_ = first;
  while (palette_.size() < count) palette_.push_back(next_word(file_, entry_bytes));
}

void FieldImage::put(std::uint32_t x, std::uint32_t row, std::uint32_t pixel) {
  if (first_index_) {
    if (pixel - *first_index_ >= palette_.size())
      throw file_.bad(kind_, fmt::format("the palette has no colour {}", pixel));
    pixel = palette_[pixel - *first_index_];
  }
  bits_seen_ |= pixel;
  std::uint8_t* samples = stored_.image.row(row);
  for (std::size_t c = 0; c < masks_.size(); ++c)
    stored_.put(samples, x * masks_.size() + c, field_of(pixel, masks_[c]));
}

Stored FieldImage::finish(bool alpha_may_be_unused) {
  const std::size_t channels = masks_.size();
  if (alpha_may_be_unused && channels % 2 == 0 && (bits_seen_ & masks_.back()) == 0) {
    for (std::uint64_t pixel = 1; pixel <= stored_.image.layout.size().pixels(); ++pixel)
      stored_.put(stored_.image.row(0), pixel * channels - 1, (*stored_.largest)[channels - 1]);
  }
  return std::move(stored_);
}

}  // namespace glimu::image
