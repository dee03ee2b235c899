// BMP and TGA, by stb_image. It pads a short file with zeros, so we watch for the end ourselves.
#include <fmt/core.h>

#include <algorithm>

#include "image/decoders.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb/stb_image.h>

namespace glimu::image {
namespace {

struct Stream {
  explicit Stream(const Input& input) : file(input) { file.seek(0); }

  static int read(void* user, char* bytes, int size) {
    auto& self = *static_cast<Stream*>(user);
    const std::size_t count = std::fread(bytes, 1, size, self.file.stream());
    self.overrun |= count == 0 && size != 0;
    return static_cast<int>(count);
  }
  static void skip(void* user, int count) {
    const Input& file = static_cast<Stream*>(user)->file;
    file.seek(std::min(file.position() + count, file.size()));
  }
  static int ended(void* user) { return static_cast<Stream*>(user)->file.remaining() == 0; }

  const Input& file;
  bool overrun = false;
};

constexpr stbi_io_callbacks kCallbacks{Stream::read, Stream::skip, Stream::ended};

bool is_bmp(const Input& file) { return file.peek(0, 2) == "BM"; }

// The fewest bytes that a file with this header can have.
std::uint64_t least_size(const Input& file, gl::Size size) {
  if (is_bmp(file)) {
    const bool old_header = file.field(14, 4) == 12;
    const std::uint64_t row_bits = size.width * file.field(old_header ? 24 : 28, 2);
    return file.field(10, 4) + (row_bits + 31) / 32 * 4 * (size.height - 1) + (row_bits + 7) / 8;
  }
  const std::uint64_t palette = file.field(1, 1) * file.field(5, 2) * ((file.field(7, 1) + 7) / 8);
  const std::uint64_t pixel_bytes = (file.field(16, 1) + 7) / 8;
  const bool run_length = file.field(2, 1) >= 8;
  return 18 + file.field(0, 1) + palette +
         (run_length ? size.pixels() / 128 * (1 + pixel_bytes) : size.pixels() * pixel_bytes);
}

bool read_header(const Input& file, gl::Size& size) {
  Stream stream(file);
  return stbi_info_from_callbacks(&kCallbacks, &stream, &size.width, &size.height, nullptr) != 0;
}

}  // namespace

bool is_bmp_or_tga(const Input& file) {
  gl::Size size;
  return is_bmp(file) || read_header(file, size);
}

Image decode_bmp_or_tga(const Input& file) {
  const bool bmp = is_bmp(file);
  const auto bad = [&](std::string_view cause) {
    return Malformed(fmt::format("bad {} data: {}", bmp ? "BMP" : "TGA", cause));
  };
  const std::uint64_t compression = bmp && file.field(14, 4) > 12 ? file.field(30, 4) : 0;
  if (compression == 1 || compression == 2) return decode_run_length_bmp(file);
  gl::Size size;
  if (!read_header(file, size) || size.width <= 0 || size.height == 0 || size.height == INT32_MIN) {
    throw bad("the header is truncated or makes no sense");
  }
  size.height = std::abs(size.height);  // negative in a BMP that starts at the top
  size.check();
  if (file.size() < least_size(file, size)) throw file.truncated();

  Stream stream(file);
  int channels = 0;
  stbi_set_flip_vertically_on_load(1);
  stbi_uc* pixels =
      stbi_load_from_callbacks(&kCallbacks, &stream, &size.width, &size.height, &channels, 0);
  if (pixels == nullptr) throw bad(stbi_failure_reason());
  Buffer bytes = Buffer::adopt(pixels, size.pixels() * channels);
  if (stream.overrun) throw file.truncated();
  return {
      gl::Layout(gl::find_encoding(Image::format_of(channels), GL_UNSIGNED_BYTE), size, gl::kTight),
      std::move(bytes)};
}

}  // namespace glimu::image
