// PBM, PGM and PPM, in text or binary, with any largest value. stb_image reads only some of these.
#include <fmt/core.h>

#include <cctype>
#include <charconv>
#include <cstring>

#include "image/decoders.hpp"

namespace glimu::image {
namespace {

class PnmReader {
 public:
  explicit PnmReader(std::string_view file)
      : file_(file), kind_(file[1]), binary_(kind_ >= '4'), bitmap_(kind_ == '1' || kind_ == '4') {}

  Image read() {
    const std::uint32_t width = number();
    const std::uint32_t height = number();
    largest_ = bitmap_ ? 1 : number();
    if (largest_ == 0 || largest_ > 0xFFFF) fail("the largest value must be from 1 to 65535");
    const unsigned channels = kind_ == '3' || kind_ == '6' ? 3 : 1;
    const std::uint64_t row_samples = std::uint64_t{width} * channels;
    const std::uint64_t row_bytes =
        kind_ == '4' ? (row_samples + 7) / 8 : row_samples * (binary_ && largest_ > 0xFF ? 2 : 1);
    if (height != 0 && row_bytes > (file_.size() - at_) / height) throw truncated(file_);
    if (binary_) skip_separator(row_bytes * height);

    // The narrowest type in which every level is exact, or else the widest.
    const unsigned bytes = 0xFF % largest_ == 0 ? 1 : 0xFFFF % largest_ == 0 ? 2 : 4;
    const std::uint64_t full_scale = ~0U >> (32 - 8 * bytes);
    Image image(width, height, channels, bytes);
    for (std::uint32_t y = 0; y < height; ++y) {
      std::uint8_t* row = image.row_from_top(y);
      if (binary_ && largest_ == 0xFF) {
        std::memcpy(row, &file_[at_], row_bytes);
        at_ += row_bytes;
        continue;
      }
      for (std::uint64_t i = 0; i < row_samples; ++i) {
        // Rounding up keeps a value that is on a bin's boundary in the upper bin.
        const std::uint64_t value = (sample(i, row_samples) * full_scale + largest_ - 1) / largest_;
        std::memcpy(row + i * bytes, &value, bytes);
      }
    }
    return image;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw Malformed(fmt::format("byte {}: bad PNM data: {}", at_, cause));
  }

  // One white-space character ends the header, though some programs write CRLF.
  void skip_separator(std::uint64_t data_bytes) {
    at_ += file_.substr(at_, 2) == "\r\n" && file_.size() - at_ == data_bytes + 2 ? 2 : 1;
    if (at_ + data_bytes > file_.size()) throw truncated(file_);
  }

  void skip_space() {
    while (at_ < file_.size()) {
      if (file_[at_] == '#') {
        at_ = std::min(file_.find_first_of("\r\n", at_), file_.size());
      } else if (std::isspace(static_cast<unsigned char>(file_[at_])) != 0) {
        ++at_;
      } else {
        return;
      }
    }
    throw truncated(file_);
  }

  std::uint32_t number(std::size_t most_digits = std::string_view::npos) {
    skip_space();
    const std::string_view digits = file_.substr(at_, most_digits);
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc())
      fail(error == std::errc::invalid_argument ? "expected a number" : "the number is too large");
    at_ += end - digits.data();
    return value;
  }

  std::uint32_t byte() { return static_cast<unsigned char>(file_[at_++]); }

  std::uint32_t sample(std::uint64_t index, std::uint64_t row_samples) {
    std::uint32_t value = 0;
    if (!binary_) {
      value = bitmap_ ? number(1) : number();
    } else if (bitmap_) {
      value = static_cast<unsigned char>(file_[at_]) >> (7 - index % 8) & 1U;
      if (index % 8 == 7 || index + 1 == row_samples) ++at_;
    } else {
      value = byte();
      if (largest_ > 0xFF) value = value << 8 | byte();
    }
    if (value > largest_)
      fail(fmt::format("the sample {} is above the largest value, {}", value, largest_));
    return bitmap_ ? 1 - value : value;  // in a bitmap, 1 is black
  }

  std::string_view file_;
  char kind_;
  bool binary_;
  bool bitmap_;
  std::size_t at_ = 2;
  std::uint32_t largest_ = 1;
};

}  // namespace

Image decode_pnm(std::string_view file) { return PnmReader(file).read(); }

}  // namespace glimu::image
