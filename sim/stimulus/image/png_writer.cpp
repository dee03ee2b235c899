#include <png.h>

#include <csetjmp>

#include "image/image.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"

namespace glimu {
namespace {

void append(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(bytes), count);
}

// libpng reports an error by a long jump, so nothing here has a destructor.
bool encode(const gl::Layout& layout, const std::uint8_t* samples, std::string& file) {
  constexpr std::array kColorTypes{PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                   PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA};
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  if (info == nullptr || setjmp(png_jmpbuf(png)) != 0) {  // NOLINT(cert-err52-cpp)
    png_destroy_write_struct(&png, &info);
    return false;
  }
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_user_limits(png, INT32_MAX, INT32_MAX);
  png_set_IHDR(png, info, layout.size().width, layout.size().height,
               static_cast<int>(8 * layout.type().bytes), kColorTypes[layout.format().fields - 1],
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  png_set_swap(png);
  for (std::uint64_t row = layout.size().rows(); row-- > 0;)
    png_write_row(png, samples + layout.bit_of(0, row) / 8);
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return true;
}

}  // namespace

void write_png(const Path& path, const gl::Layout& layout, const std::uint8_t* samples) {
  std::string file;
  if (!encode(layout, samples, file))
    throw InputError("{}: can't be encoded as PNG", path.string());
  write_file(path, file);
}

}  // namespace glimu
