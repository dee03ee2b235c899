// BMP with run-length compression, which stb_image does not read. It is what ImageMagick writes
// for an image with a palette.
#include <fmt/core.h>

#include "image/decoders.hpp"

namespace glimu::image {
namespace {

class RunLengthReader {
 public:
  explicit RunLengthReader(const Input& file)
      : file_(file),
        nibbles_(file.field(30, 4) == 2),
        palette_(file.peek(14 + file.field(14, 4), nibbles_ ? 16 * 4 : 256 * 4)),
        image_(file.field(18, 4), file.field(22, 4), 3, 1),
        width_(image_.layout.size().width) {}

  Image read() {
    enum Escape { kEndOfRow, kEndOfImage, kJump };
    file_.seek(file_.field(10, 4));
    while (row_ < static_cast<std::uint64_t>(image_.layout.size().height)) {
      const unsigned count = file_.byte();
      const unsigned code = file_.byte();
      if (count != 0) {
        for (unsigned i = 0; i < count; ++i) put(index_in(code, i));
      } else if (code == kEndOfRow) {
        skip_to(0, row_ + 1);
      } else if (code == kEndOfImage) {
        skip_to(0, image_.layout.size().height);
      } else if (code == kJump) {
        const std::uint64_t x = x_ + file_.byte();
        skip_to(x, row_ + file_.byte());
      } else {
        read_literals(code);
      }
    }
    return std::move(image_);
  }

 private:
  [[nodiscard]] unsigned index_in(unsigned byte, unsigned place) const {
    return !nibbles_ ? byte : place % 2 == 0 ? byte / 16 : byte % 16;
  }

  void read_literals(unsigned count) {
    unsigned bytes = 0;
    for (unsigned i = 0, byte = 0; i < count; ++i) {
      if (!nibbles_ || i % 2 == 0) {
        byte = file_.byte();
        ++bytes;
      }
      put(index_in(byte, i));
    }
    if (bytes % 2 != 0) file_.seek(file_.position() + 1);
  }

  // Writers pad their rows, so a run may go past the edge.
  void put(std::size_t index) {
    if (4 * index + 3 > palette_.size()) {
      throw Malformed(fmt::format("byte {}: bad BMP data: the palette has no colour {}",
                                  file_.position(), index));
    }
    for (unsigned c = 0; c < 3 && x_ < width_; ++c)
      image_.bytes.data()[3 * (row_ * width_ + x_) + c] = palette_[4 * index + 2 - c];
    ++x_;
  }

  // Pixels that are skipped have the palette's first colour.
  void skip_to(std::uint64_t x, std::uint64_t row) {
    for (; row_ < static_cast<std::uint64_t>(image_.layout.size().height); ++row_, x_ = 0) {
      while (x_ < (row_ == row ? x : width_)) put(0);
      if (row_ == row) return;
    }
  }

  const Input& file_;
  bool nibbles_;
  std::string palette_;  // blue, green, red and a spare byte for each colour
  Image image_;
  std::uint64_t width_;
  std::uint64_t x_ = 0;
  std::uint64_t row_ = 0;
};

}  // namespace

Image decode_run_length_bmp(const Input& file) {
  if (file.field(10, 4) >= file.size()) throw file.truncated();
  return RunLengthReader(file).read();
}

}  // namespace glimu::image
