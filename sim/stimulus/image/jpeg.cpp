#include <fmt/core.h>

#include <array>
#include <csetjmp>
#include <cstdio>
#include <optional>
#include <utility>
#include <vector>

// These need <cstdio> before them, and in this order.
#include <jpeglib.h>
//
#include <jerror.h>

#include "image/decoders.hpp"

namespace glimu::image {
namespace {

// libjpeg reports an error by a long jump. All state is here, so that the jump skips no destructor.
class JpegReader {
 public:
  explicit JpegReader(const Input& file) : file_(file) {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = fail;
    errors_.emit_message = warn;
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Image read() {
    if (setjmp(escape_) != 0) report();
    jpeg_create_decompress(&jpeg_);
    jpeg_stdio_src(&jpeg_, file_.stream());
    jpeg_read_header(&jpeg_, TRUE);
    if (jpeg_.num_components != 1 && jpeg_.num_components != 3) {
      throw Malformed("the JPEG is neither grey nor RGB; convert CMYK to RGB first");
    }
    image_.emplace(jpeg_.image_width, jpeg_.image_height, jpeg_.num_components, GL_UNSIGNED_BYTE);
    jpeg_start_decompress(&jpeg_);
    while (jpeg_.output_scanline < jpeg_.output_height) {
      JSAMPROW row = image_->row_from_top(jpeg_.output_scanline);
      jpeg_read_scanlines(&jpeg_, &row, 1);
    }
    return std::move(*image_);
  }

 private:
  [[nodiscard]] std::size_t position() const {
    return jpeg_.src != nullptr ? file_.position() - jpeg_.src->bytes_in_buffer : 0;
  }

  [[noreturn]] void report() {
    if (errors_.msg_code == JWRN_JPEG_EOF) throw file_.truncated();
    std::array<char, JMSG_LENGTH_MAX> message{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), message.data());
    throw Malformed(fmt::format("byte {}: bad JPEG data: {}", position(), message.data()));
  }

  static void fail(j_common_ptr jpeg) {
    std::longjmp(static_cast<JpegReader*>(jpeg->client_data)->escape_, 1);
  }

  // After most warnings libjpeg invents pixels, which would then be counted.
  static void warn(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL) {
      fail(jpeg);
    }
  }

  const Input& file_;
  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf escape_{};
  std::optional<Image> image_;
};

// Goes from the start of an image to its end, or to the end of the file.
void skip_image(const Input& file) {
  constexpr int kMark = 0xFF, kEnd = 0xD9, kFirstSegment = 0xC0, kFirstRestart = 0xD0;
  const auto next = [&] { return getc_unlocked(file.stream()); };
  for (int before = 0, code = next(); code != EOF; before = std::exchange(code, next())) {
    if (before != kMark || code == kMark) continue;
    if (code == kEnd) return;
    if (code < kFirstSegment || (code >= kFirstRestart && code < kEnd)) continue;
    // A segment may hold a thumbnail, with markers of its own.
    const int high = next();
    const int length = 256 * high + next();
    file.seek(file.position() + std::max(length - 2, 0));
  }
}

// Where each image starts. Motion JPEG and MPO have several in a row, with padding or without.
std::vector<std::uint64_t> find_frames(const Input& file) {
  std::vector<std::uint64_t> starts;
  do {
    starts.push_back(file.position());
    skip_image(file);
    int after = 0;
    while (after == 0) after = getc_unlocked(file.stream());
    std::ungetc(after, file.stream());
  } while (file.peek(file.position(), 3) == "\xFF\xD8\xFF");
  return starts;
}

}  // namespace

Stored decode_jpeg(const Input& file, std::uint32_t frame) {
  const std::vector<std::uint64_t> starts = find_frames(file);
  require_frame(frame, starts.size());
  file.seek(starts[frame]);
  Stored stored(JpegReader(file).read());
  stored.image.frames = starts.size();
  return stored;
}

}  // namespace glimu::image
