#include "image/stored.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "image/input.hpp"

namespace glimu::image {
namespace {

std::uint32_t all_ones(unsigned bits) { return ~0U >> (32 - bits); }

template <typename Predicate>
gl::Enum narrowest_type(const Ranges& ranges, unsigned channels, const Predicate& suits) {
  for (const auto& [type, full] :
       {std::pair{GL_UNSIGNED_BYTE, 0xFFU}, {GL_UNSIGNED_SHORT, 0xFFFFU}}) {
    if (std::all_of(ranges.begin(), ranges.begin() + channels, std::bind_front(suits, full)))
      return type;
  }
  return GL_UNSIGNED_INT;
}

// In 32 bits it is rounded up to the unit's last bit, so that a value on the boundary of two bins
// stays in the upper one.
std::uint32_t stretched(std::uint64_t sample, std::uint64_t largest, std::uint64_t full) {
  if (full % largest == 0) return sample * (full / largest);
  const std::uint64_t fixed = (sample * kFixedOne + largest - 1) / largest;
  return std::min(fixed << (32 - kFixedFractionBits), full);
}

Ranges ranges_of_bits(const gl::Type& type, unsigned bits) {
  if (type.kind != gl::Type::kUnsigned || type.packed_fields != 0)
    throw Malformed("--bits is for samples that are unsigned, and not packed");
  if (bits > 8 * type.bytes)
    throw Malformed(
        fmt::format("--bits {} is more than its samples have, {}", bits, 8 * type.bytes));
  return {all_ones(bits), all_ones(bits), all_ones(bits), all_ones(bits)};
}

}  // namespace

Stored::Stored(std::uint32_t width, std::uint32_t height, unsigned channels, const Ranges& ranges)
    : image(width, height, channels, narrowest_type(ranges, channels, std::greater_equal())),
      largest(ranges) {}

Image normalized(Stored stored, std::optional<unsigned> bits) {
  Image& source = stored.image;
  const gl::Type& type = source.layout.type();
  if (bits && stored.converted)
    throw Malformed(
        "--bits is not for a palette, nor for samples that are inverted or under 8 bits");
  if (bits) stored.largest = ranges_of_bits(type, *bits);
  if (!stored.largest) return std::move(source);
  const Ranges& largest = *stored.largest;
  const gl::Format& format = source.layout.format();
  const std::uint32_t opaque = all_ones(8 * type.bytes);
  if (std::count(largest.begin(), largest.begin() + format.fields, opaque) == format.fields)
    return std::move(source);

  const auto [width, height, depth] = source.layout.size();
  const gl::Enum exact =
      narrowest_type(largest, format.fields,
                     [](std::uint32_t full, std::uint32_t range) { return full % range == 0; });
  Stored result(Image(width, height, gl::find_encoding(format.name, exact)));
  result.image.frames = source.frames;
  const std::uint32_t full = all_ones(8 * result.image.layout.type().bytes);
  for (std::int32_t y = 0; y < height; ++y) {
    const std::uint8_t* from = source.row_from_top(y);
    std::uint8_t* row = result.image.row_from_top(y);
    for (std::uint64_t x = 0, index = 0; x < static_cast<std::uint64_t>(width); ++x) {
      for (unsigned field = 0; field < format.fields; ++field, ++index, from += type.bytes) {
        auto sample = static_cast<std::uint32_t>(type.value_at(from));
        // Writers set an unused alpha to all ones, whatever the depth of the colours.
        if (sample == opaque && format.order[field] == kAlpha) sample = largest[field];
        if (sample > largest[field]) {
          throw Malformed(fmt::format(
              "the sample {} at x {}, row {} from the top, is above the largest value, {}", sample,
              x, y, largest[field]));
        }
        result.put(row, index, stretched(sample, largest[field], full));
      }
    }
  }
  return std::move(result.image);
}

}  // namespace glimu::image
