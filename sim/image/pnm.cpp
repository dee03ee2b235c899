// PBM, PGM and PPM, in text or binary, with any largest value. stb_image reads only some of these.
#include <fmt/core.h>

#include <cctype>
#include <cstring>

#include "image/decoders.hpp"

namespace glimu::image {
namespace {

class PnmReader {
 public:
  explicit PnmReader(const Input& file)
      : file_(file),
        kind_(file.peek(1, 1)[0]),
        binary_(kind_ >= '4'),
        bitmap_(kind_ == '1' || kind_ == '4') {}

  Image read() {
    file_.seek(2);
    const std::uint32_t width = number();
    const std::uint32_t height = number();
    largest_ = bitmap_ ? 1 : number();
    if (largest_ == 0 || largest_ > 0xFFFF) fail("the largest value must be from 1 to 65535");
    const unsigned channels = kind_ == '3' || kind_ == '6' ? 3 : 1;
    const std::uint64_t row_samples = std::uint64_t{width} * channels;
    const std::uint64_t row_bytes =
        kind_ == '4' ? (row_samples + 7) / 8 : row_samples * (binary_ && largest_ > 0xFF ? 2 : 1);
    if (height != 0 && row_bytes > file_.remaining() / height) throw file_.truncated();
    if (binary_) skip_separator(row_bytes * height);

    // The narrowest type in which every level is exact, or else the widest.
    const unsigned bytes = 0xFF % largest_ == 0 ? 1 : 0xFFFF % largest_ == 0 ? 2 : 4;
    const std::uint64_t full_scale = ~0U >> (32 - 8 * bytes);
    Image image(width, height, channels, bytes);
    for (std::uint32_t y = 0; y < height; ++y) {
      std::uint8_t* row = image.row_from_top(y);
      if (binary_ && largest_ == 0xFF) {
        if (std::fread(row, 1, row_bytes, file_.stream()) != row_bytes) throw file_.truncated();
        continue;
      }
      for (std::uint64_t i = 0; i < row_samples; ++i) {
        // Rounding up keeps a value that is on a bin's boundary in the upper bin.
        const std::uint64_t value = (sample(i) * full_scale + largest_ - 1) / largest_;
        std::memcpy(row + i * bytes, &value, bytes);
      }
    }
    return image;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw Malformed(fmt::format("byte {}: bad PNM data: {}", file_.position(), cause));
  }

  // One white-space character ends the header, though some programs write CRLF.
  void skip_separator(std::uint64_t data_bytes) {
    if (file_.byte() == '\r' && file_.remaining() == data_bytes + 1)
      file_.seek(file_.position() + 1);
  }

  // The next character that is neither white space nor in a comment.
  int significant_character() {
    for (bool in_comment = false;;) {
      const int letter = static_cast<int>(file_.byte());
      in_comment = letter == '#' || (in_comment && letter != '\n' && letter != '\r');
      if (!in_comment && std::isspace(letter) == 0) return letter;
    }
  }

  std::uint32_t number(bool one_digit = false) {
    int letter = significant_character();
    if (std::isdigit(letter) == 0) fail("expected a number");
    if (one_digit) return letter - '0';
    std::uint64_t value = 0;
    for (; std::isdigit(letter) != 0; letter = getc_unlocked(file_.stream())) {
      value = 10 * value + (letter - '0');
      if (value > UINT32_MAX) fail("the number is too large");
    }
    std::ungetc(letter, file_.stream());
    return value;
  }

  std::uint32_t sample(std::uint64_t index) {
    std::uint32_t value = 0;
    if (!binary_) {
      value = number(bitmap_);
    } else if (bitmap_) {
      if (index % 8 == 0) bits_ = file_.byte();
      value = bits_ >> (7 - index % 8) & 1U;
    } else {
      value = file_.byte();
      if (largest_ > 0xFF) value = value << 8 | file_.byte();
    }
    if (value > largest_)
      fail(fmt::format("the sample {} is above the largest value, {}", value, largest_));
    return bitmap_ ? 1 - value : value;  // in a bitmap, 1 is black
  }

  const Input& file_;
  char kind_;
  bool binary_;
  bool bitmap_;
  std::uint32_t bits_ = 0;
  std::uint32_t largest_ = 1;
};

}  // namespace

Image decode_pnm(const Input& file) { return PnmReader(file).read(); }

}  // namespace glimu::image
