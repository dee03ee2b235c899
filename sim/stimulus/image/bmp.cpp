// BMP, with every header of Windows and OS/2.
#include <fmt/core.h>

#include <algorithm>

#include "image/bit_fields.hpp"
#include "image/decoders.hpp"

namespace glimu::image {
namespace {

constexpr std::uint64_t kHeaderStart = 14;

struct BmpHeader {
  enum Compression { kNone, kRuns8, kRuns4, kFields, kJpeg, kPng, kAlphaFields };

  explicit BmpHeader(const Input& file) : size(file.field(kHeaderStart, 4)) {
    if (file.size() < kHeaderStart + std::max<std::uint64_t>(size, 4)) throw file.truncated();
    if (size < 16 && size != 12) throw file.bad("BMP", fmt::format("no header has {} bytes", size));
    // OS/2's header may end after any field.
    const auto field = [&](std::uint64_t place, unsigned bytes) -> std::uint32_t {
      return place + bytes <= size ? file.field(kHeaderStart + place, bytes) : 0;
    };
    const unsigned side_bytes = size == 12 ? 2 : 4;
    width = field(4, side_bytes);
    height = field(4 + side_bytes, side_bytes);
    top_first = static_cast<std::int32_t>(height) < 0;
    if (top_first) height = -height;
    bits = field(6 + 2 * side_bytes, 2);
    compression = field(16, 4);
    colors = field(32, 4);
    pixels_start = file.field(10, 4);
  }

  /// OS/2 uses Windows's compression code for JPEG to mean run-length encoded 24-bit pixels.
  [[nodiscard]] bool has_runs() const {
    return (compression == kRuns8 && bits == 8) || (compression == kRuns4 && bits == 4) ||
           (compression == kJpeg && bits == 24 && size <= 64);
  }
  [[nodiscard]] bool has_masks() const {
    return (compression == kFields || compression == kAlphaFields) && (bits == 16 || bits == 32);
  }
  [[nodiscard]] std::uint32_t row_from_bottom(std::uint32_t row) const {
    return top_first ? height - 1 - row : row;
  }

  std::uint64_t size;
  std::uint32_t width, height, bits, compression, colors, pixels_start;
  bool top_first;
};

Masks bmp_masks(const Input& file, const BmpHeader& header) {
  if (!header.has_masks()) {
    if (header.bits == 16) return {0x7C00, 0x03E0, 0x001F};
    if (header.bits == 32) return {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    return {0xFF0000, 0xFF00, 0xFF};
  }
  // The masks are at the same offset, whether they are part of the header or follow it.
  Masks masks;
  const bool has_alpha = header.size >= 56 || header.compression == BmpHeader::kAlphaFields;
  file.seek(kHeaderStart + 40);
  while (masks.size() < (has_alpha ? 4 : 3)) masks.push_back(next_word(file, 4));
  if (header.pixels_start < file.position()) throw file.bad("BMP", "its pixels start in its masks");
  if (has_alpha && masks.back() == 0) masks.pop_back();
  if ((masks[0] | masks[1] | masks[2]) == 0) throw file.bad("BMP", "its masks have no bits");
  return masks;
}

void read_palette(const Input& file, const BmpHeader& header, FieldImage& image) {
  const unsigned entry_bytes = header.size == 12 ? 3 : 4;
  const std::uint64_t start = kHeaderStart + header.size;
  const std::uint64_t room = (header.pixels_start - start) / entry_bytes;
  const std::uint64_t most = 1U << header.bits;
  file.seek(start);
  image.read_palette(0, std::min({room, most, header.colors != 0 ? header.colors : most}),
                     entry_bytes);
}

// Gives the pixels of a row or of a run, which are packed from the highest bit of each byte.
class PixelReader {
 public:
  PixelReader(const Input& file, unsigned bits) : file_(file), bits_(bits) {}

  std::uint32_t next() {
    if (bits_ >= 8) return next_word(file_, bits_ / 8);
    if (left_ == 0) {
      byte_ = file_.byte();
      left_ = 8;
    }
    left_ -= bits_;
    return byte_ >> left_ & ((1U << bits_) - 1);
  }

 private:
  const Input& file_;
  unsigned bits_, byte_ = 0, left_ = 0;
};

void read_rows(const Input& file, const BmpHeader& header, FieldImage& image) {
  const std::uint64_t stride = (std::uint64_t{header.width} * header.bits + 31) / 32 * 4;
  for (std::uint32_t row = 0; row < header.height; ++row) {
    file.seek(header.pixels_start + row * stride);
    PixelReader pixels(file, header.bits);
    for (std::uint32_t x = 0; x < header.width; ++x)
      image.put(x, header.row_from_bottom(row), pixels.next());
  }
}

class RunReader {
 public:
  RunReader(const Input& file, const BmpHeader& header, FieldImage& image)
      : file_(file), header_(header), image_(image) {}

  void read() {
    enum Escape { kEndOfRow, kEndOfImage, kJump };
    file_.seek(header_.pixels_start);
    while (row_ < header_.height) {
      if (const unsigned count = file_.byte(); count != 0) {
        read_run(count);
      } else if (const unsigned code = file_.byte(); code == kEndOfRow) {
        skip_to(0, row_ + 1);
      } else if (code == kEndOfImage) {
        skip_to(0, header_.height);
      } else if (code == kJump) {
        const std::uint64_t x = x_ + file_.byte();
        skip_to(x, row_ + file_.byte());
      } else {
        read_literals(code);
      }
    }
  }

 private:
  // A run of 4-bit pixels alternates between two values.
  void read_run(unsigned count) {
    PixelReader pixels(file_, header_.bits);
    const std::uint32_t first = pixels.next();
    const std::uint32_t second = header_.bits == 4 ? pixels.next() : first;
    for (unsigned i = 0; i < count; ++i) put(i % 2 == 0 ? first : second);
  }

  void read_literals(unsigned count) {
    PixelReader pixels(file_, header_.bits);
    for (unsigned i = 0; i < count; ++i) put(pixels.next());
    if ((count * header_.bits + 7) / 8 % 2 != 0) static_cast<void>(file_.byte());
  }

  // Writers pad their rows, so a run may go past the edge.
  void put(std::uint32_t pixel) {
    if (x_ < header_.width) image_.put(x_, header_.row_from_bottom(row_), pixel);
    ++x_;
  }

  // Pixels that are skipped have the palette's first colour.
  void skip_to(std::uint64_t x, std::uint64_t row) {
    for (; row_ < header_.height; ++row_, x_ = 0) {
      while (x_ < (row_ == row ? x : header_.width)) put(0);
      if (row_ == row) return;
    }
  }

  const Input& file_;
  const BmpHeader& header_;
  FieldImage& image_;
  std::uint64_t x_ = 0, row_ = 0;
};

}  // namespace

Stored decode_bmp(const Input& file) {
  const BmpHeader header(file);
  if (header.pixels_start >= file.size()) throw file.truncated();
  if (header.pixels_start < kHeaderStart + header.size)
    throw file.bad("BMP", "its pixels start in its header");
  file.seek(header.pixels_start);
  if (header.compression == BmpHeader::kPng) return decode_png(file, 0);
  if (header.compression == BmpHeader::kJpeg && !header.has_runs()) return decode_jpeg(file, 0);

  constexpr std::array kDepths{1U, 2U, 4U, 8U, 16U, 24U, 32U};
  if (std::ranges::count(kDepths, header.bits) == 0 ||
      !(header.compression == BmpHeader::kNone || header.has_runs() || header.has_masks())) {
    throw Malformed(fmt::format("glimu does not read BMP with {} bits a pixel and compression {}",
                                header.bits, header.compression));
  }
  FieldImage image(file, "BMP", header.width, header.height, bmp_masks(file, header));
  if (header.bits <= 8) read_palette(file, header, image);
  header.has_runs() ? RunReader(file, header, image).read() : read_rows(file, header, image);
  return image.finish(/*alpha_may_be_unused=*/!header.has_masks());
}

}  // namespace glimu::image
