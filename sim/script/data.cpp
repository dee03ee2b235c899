#include "script/data.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <cstring>

#include "gl/packed.hpp"
#include "gl/pixel_path.hpp"
#include "gl/registry.hpp"
#include "gl/unpacker.hpp"
#include "image/image.hpp"
#include "script/printer.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::script {
namespace {

std::uint32_t encode(const List::Item& item, const gl::Type& type) {
  if (item.kind == List::Item::kUntouched)
    throw Mistake(item.offset, "'_' can only stand in an expectation");
  const double span = std::ldexp(1, static_cast<int>(8 * type.bytes));
  const double least = type.kind == gl::Type::kSigned ? -span / 2 : 0;
  if (type.kind == gl::Type::kFloat) {
    if (fits_float(item.number))
      return std::bit_cast<std::uint32_t>(static_cast<float>(item.number));
    throw Mistake(item.offset, format_number(item.number) + " is too large for GL_FLOAT");
  }
  if (is_integer_in(item.number, least, least + span - 1))
    return static_cast<std::int64_t>(item.number);
  throw Mistake(
      item.offset,
      fmt::format("{} does not fit {}, which holds whole numbers from {} to {}",
                  format_number(item.number), gl::enum_name(type.name), least, least + span - 1));
}

// Checks every element, but expands only as many as `needed` bytes take.
Buffer expand(const List& list, const gl::Type& type, std::size_t needed) {
  Buffer buffer(std::min(list.size * type.bytes, needed));
  std::size_t filled = 0;
  std::vector<std::pair<std::size_t, std::size_t>> repeats;  // where each starts, and its count
  for (const List::Item& item : list.items) {
    if (item.kind == List::Item::kRepeat) {
      repeats.emplace_back(filled, static_cast<std::size_t>(item.number));
    } else if (item.kind == List::Item::kEndRepeat) {
      const auto [start, count] = repeats.back();
      repeats.pop_back();
      const std::size_t end = std::min(start + (filled - start) * count, buffer.size());
      while (filled < end) {
        const std::size_t more = std::min(filled - start, end - filled);
        std::memcpy(buffer.data() + filled, buffer.data() + start, more);
        filled += more;
      }
    } else if (const std::uint32_t element = encode(item, type); filled < buffer.size()) {
      std::memcpy(buffer.data() + filled, &element, type.bytes);
      filled += type.bytes;
    }
  }
  return buffer;
}

Buffer convert(Image image, const gl::Layout& call, std::int32_t alignment) {
  if (call.type().kind == gl::Type::kBitmap)
    throw InputError("image() can't give GL_BITMAP; use file()");
  const gl::Layout layout({&call.format(), &call.type()}, image.layout.size(),
                          {.alignment = alignment});
  if (&layout.format() == &image.layout.format() && &layout.type() == &image.layout.type() &&
      layout.bytes() == image.layout.bytes()) {
    return std::move(image.bytes);
  }
  const gl::PixelTransfer unchanged;
  const gl::Unpacker unpacker(image.layout, image.bytes.data(), unchanged);
  Buffer converted(layout.bytes());
  gl::copy_pixels(layout.size(), std::bind_front(&gl::Unpacker::read, &unpacker),
                  [&](auto x, auto row, std::span<const Pixel> pixels) {
                    gl::pack_colors(layout, converted.data(), x, row, pixels);
                  });
  return converted;
}

}  // namespace

bool is_integer_in(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

bool fits_float(double value) {
  constexpr double kRoundsToInfinity = 0x1.ffffffp127;
  return !std::isfinite(value) || std::abs(value) < kRoundsToInfinity;
}

const List::Item& ListReader::next() {
  while (true) {
    const List::Item& item = items_[at_++];
    if (item.kind == List::Item::kRepeat) {
      repeats_.push_back({at_, item.number});
    } else if (item.kind != List::Item::kEndRepeat) {
      return item;
    } else if (--repeats_.back().left > 0) {
      at_ = repeats_.back().first;
    } else {
      repeats_.pop_back();
    }
  }
}

Bytes DataLoader::bytes_of(const Value& value, const gl::Layout& layout, std::int32_t alignment) {
  if (const auto* memory = std::get_if<ProgramMemory>(&value.content)) return (*memory)(layout);
  if (const auto* list = std::get_if<List>(&value.content)) {
    buffer_ = expand(*list, layout.type(), layout.bytes());
    return buffer_.span();
  }
  const auto& file = std::get<FileData>(value.content);
  if (file.image) {
    buffer_ = convert(read_image(folder_ / file.path), layout, alignment);
    return buffer_.span();
  }
  file_ = read_start(folder_ / file.path, layout.bytes());
  return {reinterpret_cast<const std::uint8_t*>(file_.data()), file_.size()};
}

const std::uint8_t* DataLoader::load(const Value& value, const gl::Layout& layout,
                                     std::int32_t alignment) {
  Bytes bytes;
  try {
    bytes = bytes_of(value, layout, alignment);
  } catch (const InputError& error) {
    throw Mistake(value.offset, error.what());
  }
  if (bytes.size() >= layout.bytes()) return bytes.data();

  const auto* file = std::get_if<FileData>(&value.content);
  const unsigned unit = file != nullptr ? 1 : layout.type().bytes;
  const bool padded = 8 * layout.bytes() >= layout.size().pixels() * layout.pixel_bits() + 8;
  throw Mistake(value.offset,
                fmt::format("too little data: the call reads {}{}, but {} {}",
                            counted(layout.bytes() / unit, file != nullptr ? "byte" : "element"),
                            padded ? " with its padding and skips" : "",
                            file != nullptr ? file->path + " gives" : "is given",
                            grouped(bytes.size() / unit)));
}

}  // namespace glimu::script
