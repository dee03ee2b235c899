#include "gl/surface.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "core/vectors.hpp"
#include "gl/unpacker.hpp"

namespace glimu::gl {
namespace {

// The part of [start, start + count) that lies in [0, limit).
struct Overlap {
  Overlap(std::int64_t start, std::size_t length, std::int64_t limit)
      : first(std::clamp<std::int64_t>(start, 0, limit)),
        count(std::clamp<std::int64_t>(start + static_cast<std::int64_t>(length), 0, limit) -
              first),
        skipped(count != 0 ? first - start : 0) {}

  std::int64_t first;
  std::int64_t count;
  std::int64_t skipped;
};

// round(c * (2^bits - 1)) for c in [0, 1], arranged to fit 32 bits so that it is vectorised.
template <typename Sample>
GLIMU_BEST_INSTRUCTIONS void quantize(std::span<const Pixel> pixels,
                                      std::uint8_t* __restrict bytes) {
  constexpr int kBits = 8 * sizeof(Sample);
  const auto* components = reinterpret_cast<const Fixed*>(pixels.data());
  for (std::size_t i = 0; i < pixels.size() * kComponentCount; ++i) {
    const Fixed c = components[i] & std::numeric_limits<Fixed>::max();
    const auto sample =
        static_cast<Sample>((c + ((kFixedOne / 2 - c) >> kBits)) >> (kFixedFractionBits - kBits));
    std::memcpy(bytes + i * sizeof sample, &sample, sizeof sample);
  }
}

}  // namespace

Surface::Surface(Size size, bool deep)
    : layout_(find_encoding(GL_RGBA, deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE), size, kTight),
      bytes_(layout_.bytes()) {}

void Surface::store(std::uint64_t x, std::uint64_t row, std::span<const Pixel> pixels) {
  std::uint8_t* bytes = bytes_.data() + layout_.bit_of(x, row) / 8;
  if (layout_.type().bytes == 1) {
    quantize<std::uint8_t>(pixels, bytes);
  } else {
    quantize<std::uint16_t>(pixels, bytes);
  }
}

PixelDestination Surface::destination(Position origin, Size image) {
  return [this, origin, image](std::int64_t x, std::int64_t row, std::span<const Pixel> pixels) {
    const Overlap columns(origin.x + x, pixels.size(), size().width);
    const std::int64_t y = origin.y + row % image.height;
    const std::int64_t z = origin.z + row / image.height;
    if (columns.count == 0 || y < 0 || y >= size().height) return;
    store(columns.first, z * size().height + y, pixels.subspan(columns.skipped, columns.count));
  };
}

PixelSource Surface::source(Position origin, const PixelTransfer& transfer) const {
  Pixel outside;
  for (unsigned c = 0; c < kComponentCount; ++c) outside[c] = transfer.color(c, 0);
  return [this, origin, outside, unpacker = Unpacker(layout_, bytes_.data(), transfer)](
             std::int64_t x, std::int64_t row, std::span<Pixel> pixels) {
    std::ranges::fill(pixels, outside);
    const Overlap columns(origin.x + x, pixels.size(), size().width);
    const std::int64_t y = origin.y + row;
    if (columns.count == 0 || y < 0 || y >= static_cast<std::int64_t>(size().rows())) return;
    unpacker.read(columns.first, y, pixels.subspan(columns.skipped, columns.count));
  };
}

Surface Surface::snapshot(Position& origin, Size image) const {
  const Overlap columns(origin.x, image.width, size().width);
  const Overlap rows(origin.y, image.height, size().height);
  Surface copy({static_cast<std::int32_t>(columns.count), static_cast<std::int32_t>(rows.count)},
               layout_.type().bytes != 1);
  for (std::int64_t y = 0; y < rows.count && columns.count != 0; ++y) {
    std::memcpy(copy.bytes_.data() + copy.layout_.bit_of(0, y) / 8,
                bytes_.data() + layout_.bit_of(columns.first, rows.first + y) / 8,
                columns.count * layout_.pixel_bits() / 8);
  }
  origin = {origin.x - columns.first, origin.y - rows.first};
  return copy;
}

void Surface::fill(const Pixel& pixel) {
  copy_pixels(
      size(), [&](auto, auto, std::span<Pixel> pixels) { std::ranges::fill(pixels, pixel); },
      destination({}, size()));
}

}  // namespace glimu::gl
