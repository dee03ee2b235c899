#include "image/image.hpp"

#include <array>
#include <limits>

#include "image/decoders.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

// Room for the largest image uncompressed, and for its headers.
constexpr std::size_t kMaxFileBytes = gl::kMaxImageBytes + (1U << 20);

gl::Layout layout_for(std::uint32_t width, std::uint32_t height, unsigned channels,
                      unsigned sample_bytes) {
  constexpr std::array kFormats{GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};
  constexpr std::array kTypes{GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
  constexpr std::uint32_t kLongestSide = std::numeric_limits<std::int32_t>::max();
  if (width == 0 || height == 0 || width > kLongestSide || height > kLongestSide) {
    throw image::Malformed(
        fmt::format("its header gives an impossible size, {} x {}", width, height));
  }
  return {gl::find_encoding(kFormats[channels - 1], kTypes[sample_bytes / 2]),
          {static_cast<std::int32_t>(width), static_cast<std::int32_t>(height)},
          gl::kTight};
}

using Decoder = Image (*)(std::string_view);

Decoder decoder_for(std::string_view start) {
  if (start.empty()) throw image::Malformed("the file is empty");
  if (start.starts_with("\x89PNG")) return image::decode_png;
  if (start.starts_with("\xFF\xD8")) return image::decode_jpeg;
  if (start.size() >= 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6')
    return image::decode_pnm;
  if (image::is_bmp_or_tga(start)) return image::decode_bmp_or_tga;
  throw image::Malformed("byte 0: not a PNG, JPEG, BMP, TGA or PNM image");
}

}  // namespace

Image::Image(std::uint32_t width, std::uint32_t height, unsigned channels, unsigned sample_bytes)
    : layout(layout_for(width, height, channels, sample_bytes)), bytes(layout.bytes()) {}

image::Malformed image::truncated(std::string_view file) {
  return Malformed(
      fmt::format("byte {}: the file is truncated: it ends before the image does", file.size()));
}

Image read_image(const Path& path) {
  try {
    // Refuse a huge file that is no image before reading it. A pipe can be read only once.
    std::error_code ignored;
    if (!std::filesystem::is_fifo(path, ignored)) decoder_for(read_start(path, 1024));
    const std::string file = read_file(path, kMaxFileBytes);
    return decoder_for(file)(file);
  } catch (const image::Malformed& error) {
    throw InputError("{}: {}", path.string(), error.what());
  } catch (const gl::Unsupported& error) {
    throw InputError("{}: the image is too large: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw InputError("{}: not enough memory to decode the image", path.string());
  }
}

}  // namespace glimu
