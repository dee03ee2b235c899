#include "gl/pixel_path.hpp"

#include <algorithm>
#include <bit>

#include "gl/unpacker.hpp"

namespace glimu::gl {
namespace {

// Hands over a run of an image's pixels, which starts at its pixel `first`, row by row.
template <typename Element, typename Handler>
void by_rows(Size size, std::uint64_t first, std::span<Element> pixels, const Handler& handle) {
  const auto width = static_cast<std::uint64_t>(size.width);
  for (std::uint64_t x = first % width, row = first / width; !pixels.empty(); x = 0, ++row) {
    const std::size_t count = std::min(pixels.size(), width - x);
    handle(x, row, pixels.first(count));
    pixels = pixels.subspan(count);
  }
}

template <typename Middle>
void by_bursts(Size size, std::vector<Pixel>& buffer, const PixelSource& source,
               const Middle& middle, const PixelDestination& destination) {
  for (std::uint64_t first = 0; first < size.pixels(); first += kBurstPixels) {
    buffer.resize(std::min(kBurstPixels, size.pixels() - first));
    by_rows(size, first, std::span(buffer), source);
    by_rows(size, first, middle(first, std::span<const Pixel>(buffer)), destination);
  }
}

}  // namespace

const std::uint8_t* fetch(const ClientMemory& memory, const Layout& layout) {
  if (memory) return memory(layout);
  if (layout.bytes() != 0) throw Unsupported("the call reads data, but is given NULL");
  return nullptr;
}

void PixelPath::set_storage_mode(Enum name, double value) {
  const auto mode = std::ranges::find_if(kStorageModes, [&](const StorageMode& candidate) {
    return name == candidate.pack || name == candidate.unpack;
  });
  require(mode != kStorageModes.end(), GL_INVALID_ENUM);
  const bool boolean =
      mode->member == &StorageModes::swap_bytes || mode->member == &StorageModes::lsb_first;
  const std::int32_t number = boolean ? value != 0 : nearest_integer(value);
  require(number >= 0, GL_INVALID_VALUE);
  if (mode->member == &StorageModes::alignment) {
    require(std::has_single_bit(static_cast<unsigned>(number)) && number <= 8, GL_INVALID_VALUE);
  }
  StorageModes& modes = name == mode->pack ? pack : unpack;
  modes.*mode->member = number;
}

bool PixelPath::feed(Size size, const PixelSource& source, const PixelDestination& destination) {
  const std::uint64_t sunk_before = sunk_;
  const auto through_unit = [&](std::uint64_t first, std::span<const Pixel> pixels) {
    const request::Burst burst{pixels, first, size.pixels(),
                               static_cast<std::uint32_t>(size.width)};
    const auto output = std::get<std::span<const Pixel>>(unit_.execute(burst));
    sunk_ += pixels.size() - std::min(output.size(), pixels.size());
    return output.first(std::min(output.size(), pixels.size()));
  };
  by_bursts(size, burst_, source, through_unit, destination);
  return sunk_ == sunk_before;
}

bool PixelPath::feed(const Layout& layout, const ClientMemory& memory,
                     const PixelDestination& destination) {
  const Unpacker unpacker(layout, fetch(memory, layout), transfer);
  return feed(layout.size(), std::bind_front(&Unpacker::read, &unpacker), destination);
}

void copy_pixels(Size size, const PixelSource& source, const PixelDestination& destination) {
  std::vector<Pixel> buffer;
  by_bursts(
      size, buffer, source, [](std::uint64_t, auto pixels) { return pixels; }, destination);
}

}  // namespace glimu::gl
