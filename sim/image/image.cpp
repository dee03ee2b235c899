#include "image/image.hpp"

#include <array>
#include <limits>

#include "image/decoders.hpp"
#include "support/errors.hpp"

namespace glimu {
namespace {

gl::Layout layout_for(std::uint32_t width, std::uint32_t height, unsigned channels,
                      unsigned sample_bytes) {
  constexpr std::array kTypes{GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
  constexpr std::uint32_t kLongestSide = std::numeric_limits<std::int32_t>::max();
  if (width == 0 || height == 0 || width > kLongestSide || height > kLongestSide) {
    throw image::Malformed(
        fmt::format("its header gives an impossible size, {} x {}", width, height));
  }
  return {gl::find_encoding(Image::format_of(channels), kTypes[sample_bytes / 2]),
          {static_cast<std::int32_t>(width), static_cast<std::int32_t>(height)},
          gl::kTight};
}

Image decode(const image::Input& file) {
  const std::string start = file.peek(0, 4);
  if (start.starts_with("\x89PNG")) return image::decode_png(file);
  if (start.starts_with("\xFF\xD8")) return image::decode_jpeg(file);
  if (start[0] == 'P' && start[1] >= '1' && start[1] <= '6') return image::decode_pnm(file);
  if (image::is_bmp_or_tga(file)) return image::decode_bmp_or_tga(file);
  throw image::Malformed("byte 0: not a PNG, JPEG, BMP, TGA or PNM image");
}

}  // namespace

Image::Image(std::uint32_t width, std::uint32_t height, unsigned channels, unsigned sample_bytes)
    : layout(layout_for(width, height, channels, sample_bytes)), bytes(layout.bytes()) {}

Image read_image(const Path& path) {
  try {
    return decode(image::Input(path));
  } catch (const image::Malformed& error) {
    throw InputError("{}: {}", path.string(), error.what());
  } catch (const gl::Unsupported& error) {
    throw InputError("{}: the image is too large: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw InputError("{}: not enough memory to decode the image", path.string());
  }
}

}  // namespace glimu
