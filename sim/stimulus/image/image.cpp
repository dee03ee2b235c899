#include "image/image.hpp"

#include <limits>

#include "image/decoders.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu {
namespace image {
namespace {

gl::Size checked_size(std::uint32_t width, std::uint32_t height) {
  constexpr std::uint32_t kLongestSide = std::numeric_limits<std::int32_t>::max();
  if (width == 0 || height == 0 || width > kLongestSide || height > kLongestSide)
    throw Malformed(fmt::format("its header gives an impossible size, {} x {}", width, height));
  return {static_cast<std::int32_t>(width), static_cast<std::int32_t>(height)};
}

Stored decode_raw(const Input& file, const gl::Layout& layout, std::uint32_t frame) {
  const auto [width, height, depth] = layout.size();
  if (file.size() % layout.bytes() != 0) {
    throw Malformed(
        fmt::format("it has {}, but a frame of {} x {} in this format and type has {}{}",
                    counted(file.size(), "byte"), width, height, grouped(layout.bytes()),
                    file.size() < layout.bytes() ? ": the file is truncated" : ""));
  }
  Image image(width, height, {&layout.format(), &layout.type()});
  image.frames = file.size() / layout.bytes();
  require_frame(frame, image.frames);
  file.seek(frame * layout.bytes());
  for (std::int32_t y = 0; y < height; ++y)
    file.read(image.row_from_top(y), layout.bytes() / height);
  return Stored(std::move(image));
}

Stored decode(const Path& path, const ImageHints& hints) {
  using namespace std::string_view_literals;
  const Input file(path);
  if (hints.raw) return decode_raw(file, *hints.raw, hints.frame);
  const std::string start = file.peek(0, 4);
  if (start == "\x89PNG") return decode_png(file, hints.frame);
  if (start.starts_with("\xFF\xD8")) return decode_jpeg(file, hints.frame);
  if (start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv)
    return decode_tiff(file, hints.frame);
  if (is_netpbm(file)) return decode_netpbm(file, hints.frame);
  const bool is_bmp = start.starts_with("BM");
  if (!is_bmp) refuse_if_foreign(file, path);
  if (!is_bmp && !is_tga(file)) {
    throw Malformed(
        "byte 0: not a PNG, JPEG, TIFF, BMP, TGA, PNM, PAM or PFM image; for bare samples, use "
        "--raw");
  }
  require_frame(hints.frame, 1);
  return is_bmp ? decode_bmp(file) : decode_tga(file);
}

}  // namespace

void require_frame(std::uint32_t frame, std::uint64_t frames) {
  if (frame < frames) return;
  throw Malformed(fmt::format("there is no frame {}: it has {}, counted from 0", frame,
                              counted(frames, "frame")));
}

}  // namespace image

Image::Image(std::uint32_t width, std::uint32_t height, gl::Encoding encoding)
    : layout(encoding, image::checked_size(width, height), gl::kTight), bytes(layout.bytes()) {}

Image read_image(const Path& path, const ImageHints& hints) {
  try {
    return image::normalized(image::decode(path, hints), hints.bits);
  } catch (const image::Malformed& error) {
    throw InputError("{}: {}", path.string(), error.what());
  } catch (const gl::Unsupported& error) {
    throw InputError("{}: the image is too large: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw InputError("{}: not enough memory to decode the image", path.string());
  }
}

}  // namespace glimu
