// BMP and TGA, by stb_image. It pads a short file with zeros, so we watch for the end ourselves.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <memory>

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
  std::string_view rest;
  bool overrun = false;
};

constexpr stbi_io_callbacks kCallbacks{
    .read =
        [](void* user, char* bytes, int size) {
          auto& stream = *static_cast<Stream*>(user);
          const std::size_t count = stream.rest.copy(bytes, size);
          stream.rest.remove_prefix(count);
          stream.overrun |= count == 0 && size != 0;
          return static_cast<int>(count);
        },
    .skip =
        [](void* user, int count) {
          auto& stream = *static_cast<Stream*>(user);
          stream.rest.remove_prefix(std::min<std::size_t>(count, stream.rest.size()));
        },
    .eof = [](void* user) -> int { return static_cast<Stream*>(user)->rest.empty(); },
};

// A little-endian header field, or 0 past the end of the file.
std::uint64_t field(std::string_view file, std::size_t offset, std::size_t bytes) {
  std::uint64_t value = 0;
  if (offset + bytes <= file.size()) std::memcpy(&value, &file[offset], bytes);
  return value;
}

// The fewest bytes that a file with this header can have.
std::uint64_t least_size(std::string_view file, gl::Size size) {
  if (file.starts_with("BM")) {
    const bool old_header = field(file, 14, 4) == 12;
    const std::uint64_t row_bits = size.width * field(file, old_header ? 24 : 28, 2);
    return field(file, 10, 4) + (row_bits + 31) / 32 * 4 * (size.height - 1) + (row_bits + 7) / 8;
  }
  const std::uint64_t palette =
      field(file, 1, 1) * field(file, 5, 2) * ((field(file, 7, 1) + 7) / 8);
  const std::uint64_t pixel_bytes = (field(file, 16, 1) + 7) / 8;
  const bool run_length = field(file, 2, 1) >= 8;
  return 18 + field(file, 0, 1) + palette +
         (run_length ? size.pixels() / 128 * (1 + pixel_bytes) : size.pixels() * pixel_bytes);
}

bool read_header(std::string_view file, gl::Size& size) {
  Stream stream{file};
  return stbi_info_from_callbacks(&kCallbacks, &stream, &size.width, &size.height, nullptr) != 0;
}

}  // namespace

bool is_bmp_or_tga(std::string_view file) {
  gl::Size size;
  return file.starts_with("BM") || read_header(file, size);
}

Image decode_bmp_or_tga(std::string_view file) {
  const bool bmp = file.starts_with("BM");
  const auto bad = [&](std::string_view cause) {
    return Malformed(fmt::format("bad {} data: {}", bmp ? "BMP" : "TGA", cause));
  };
  const std::uint64_t compression = bmp && field(file, 14, 4) > 12 ? field(file, 30, 4) : 0;
  if (compression == 1 || compression == 2) {
    throw Malformed(
        "byte 30: a BMP with run-length compression can't be read; save it uncompressed");
  }
  gl::Size size;
  if (!read_header(file, size) || size.width <= 0 || size.height == 0 || size.height == INT32_MIN) {
    throw bad("the header is truncated or makes no sense");
  }
  size.height = std::abs(size.height);  // negative in a BMP that starts at the top
  size.check();
  if (file.size() < least_size(file, size)) throw truncated(file);

  Stream stream{file};
  int channels = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_callbacks(&kCallbacks, &stream, &size.width, &size.height, &channels, 0),
      stbi_image_free);
  if (!pixels) throw bad(stbi_failure_reason());
  if (stream.overrun) throw truncated(file);

  Image image(size.width, size.height, channels, 1);
  const std::size_t row_bytes = std::size_t{1} * size.width * channels;
  for (std::int32_t y = 0; y < size.height; ++y) {
    std::memcpy(image.row_from_top(y), pixels.get() + y * row_bytes, row_bytes);
  }
  return image;
}

}  // namespace glimu::image
