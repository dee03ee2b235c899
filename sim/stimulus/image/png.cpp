#include <png.h>

#include <optional>

#include "image/decoders.hpp"

namespace glimu::image {
namespace {

// Walks the chunks, which finds a truncated file without decoding it.
std::uint64_t count_frames(const Input& file) {
  constexpr std::size_t kSignatureBytes = 8;
  constexpr std::size_t kChunkOverhead = 12;
  // The still image is an animation's first frame if a frame's header comes before it.
  std::uint64_t frames = 1;
  bool past_still = false;
  for (std::uint64_t at = file.position() + kSignatureBytes; at + kChunkOverhead <= file.size();) {
    const std::string header = file.peek(at, 8);
    if (header.size() != 8) break;
    if (header.ends_with("IEND")) return frames;
    past_still = past_still || header.ends_with("IDAT");
    if (past_still && header.ends_with("fcTL")) ++frames;
    at += kChunkOverhead + png_get_uint_32(reinterpret_cast<png_const_bytep>(header.data()));
  }
  throw file.truncated();
}

// libpng reports an error by a long jump. All state is here, so that the jump skips no destructor.
class PngReader {
 public:
  explicit PngReader(const Input& file) : file_(file) {}
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Image read() {
    if (info_ == nullptr) throw std::bad_alloc();
    if (setjmp(png_jmpbuf(png_)) != 0) {
      throw file_.bad("PNG", error_);
    }
    png_init_io(png_, file_.stream());
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png_, info_);
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    check_size(width, height);

    png_set_expand(png_);  // palettes, tRNS, and grey of 1, 2 or 4 bits
    png_set_swap(png_);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    image_.emplace(width, height, png_get_channels(png_, info_),
                   png_get_bit_depth(png_, info_) == 8 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT);
    for (int pass = 0; pass < passes; ++pass) {
      for (png_uint_32 y = 0; y < height; ++y) png_read_row(png_, image_->row_from_top(y), nullptr);
    }
    png_read_end(png_, nullptr);
    return std::move(*image_);
  }

 private:
  void check_size(png_uint_32 width, png_uint_32 height) const {
    const gl::Size size{static_cast<std::int32_t>(width), static_cast<std::int32_t>(height)};
    size.check();
    constexpr std::uint64_t kBestDeflateRatio = 1032;
    const std::uint64_t bits =
        size.pixels() * png_get_channels(png_, info_) * png_get_bit_depth(png_, info_);
    if (bits / 8 > file_.size() * kBestDeflateRatio) throw file_.truncated();
  }

  static void fail(png_structp png, png_const_charp message) {
    static_cast<PngReader*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }

  // Warnings are about chunks that do not change the samples.
  static void ignore(png_structp /*png*/, png_const_charp /*message*/) {}

  const Input& file_;
  std::string error_;
  std::optional<Image> image_;
  png_structp png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, ignore);
  png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

Stored decode_png(const Input& file, std::uint32_t frame) {
  const std::uint64_t frames = count_frames(file);
  require_frame(frame, frames);
  if (frame != 0) {
    throw Malformed(
        "glimu reads only frame 0 of an animated PNG. This splits one, with Debian's package "
        "apngdis:\n  apngdis FILE");
  }
  constexpr unsigned kDepthPlace = 24;
  const bool converted = file.field(file.position() + kDepthPlace, 1) < 8 ||
                         file.field(file.position() + kDepthPlace + 1, 1) == PNG_COLOR_TYPE_PALETTE;
  Stored stored(PngReader(file).read());
  stored.converted = converted;
  stored.image.frames = frames;
  return stored;
}

}  // namespace glimu::image
