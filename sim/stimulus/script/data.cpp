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
#include "support/encodings.hpp"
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

Path FileData::find_in(const Path& folder) const {
  // The script may have been saved in Latin-1, with file names in Latin-1 too.
  std::error_code ignored;
  const Path old = folder / as_latin1(path);
  return !exists(folder / path, ignored) && exists(old, ignored) ? old : folder / path;
}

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

void DataLoader::check_image(const std::string& name, const Image& image, gl::Size call,
                             const gl::StorageModes& modes) {
  if (image.frames > 1) {
    warnings_.push_back(fmt::format("{} has {}, and image() gives only the first", name,
                                    counted(image.frames, "frame")));
  }
  // The unpack modes may cut a part out of a larger image, and a volume's slices are stacked.
  const gl::Size size = image.layout.size();
  const bool takes_part = modes.row_length != 0 || modes.skip_rows != 0 || modes.skip_images != 0 ||
                          modes.image_height != 0;
  if (size.width == (modes.row_length != 0 ? modes.row_length : call.width) &&
      (takes_part || size.rows() == call.rows()))
    return;
  misfit_ =
      fmt::format("{} is {} x {}, but the call is for {} x {}{}{}", name, size.width, size.height,
                  call.width, call.height, call.depth != 1 ? fmt::format(" x {}", call.depth) : "",
                  modes.row_length != 0 ? fmt::format(" in rows of {}", modes.row_length) : "");
  warnings_.push_back(misfit_);
}

Bytes DataLoader::bytes_of(const Value& value, const gl::Layout& layout,
                           const gl::StorageModes& modes) {
  if (const auto* memory = std::get_if<ProgramMemory>(&value.content)) return (*memory)(layout);
  if (const auto* list = std::get_if<List>(&value.content)) {
    buffer_ = expand(*list, layout.type(), layout.bytes());
    return buffer_.span();
  }
  const auto& file = std::get<FileData>(value.content);
  if (file.image) {
    Image image = read_image(file.find_in(folder_));
    check_image(file.path, image, layout.size(), modes);
    buffer_ = convert(std::move(image), layout, modes.alignment);
    return buffer_.span();
  }
  file_ = read_start(file.find_in(folder_), layout.bytes());
  return {reinterpret_cast<const std::uint8_t*>(file_.data()), file_.size()};
}

const std::uint8_t* DataLoader::load(const Value& value, const gl::Layout& layout,
                                     const gl::StorageModes& modes) {
  Bytes bytes;
  try {
    bytes = bytes_of(value, layout, modes);
  } catch (const InputError& error) {
    throw Mistake(value.offset, error.what());
  }
  if (bytes.size() >= layout.bytes()) return bytes.data();

  const auto* file = std::get_if<FileData>(&value.content);
  const unsigned unit = file != nullptr ? 1 : layout.type().bytes;
  const bool padded = 8 * layout.bytes() >= layout.size().pixels() * layout.pixel_bits() + 8;
  throw Mistake(value.offset,
                fmt::format("too little data: the call reads {}{}, but {} {}{}",
                            counted(layout.bytes() / unit, file != nullptr ? "byte" : "element"),
                            padded ? " with its padding and skips" : "",
                            file != nullptr ? file->path + " gives" : "is given",
                            grouped(bytes.size() / unit), misfit_.empty() ? "" : "; " + misfit_));
}

}  // namespace glimu::script
