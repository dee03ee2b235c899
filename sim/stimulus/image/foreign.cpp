// Unsupported formats that we recognise by their signatures.
#include <fmt/core.h>

#include <vector>

#include "image/decoders.hpp"
#include "support/quoting.hpp"

namespace glimu::image {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view name;
  std::string_view package;  // Debian's
  std::string_view command;
  std::size_t offset;
  std::vector<std::string_view> signatures;
};

const std::vector<Foreign>& foreign_formats() {
  constexpr std::string_view kMagick = "convert {} converted.tif";
  constexpr std::string_view kAnimated = "convert {} -coalesce -type TrueColorAlpha converted.tif";
  static const std::vector<Foreign> formats{
      {"WebP", "imagemagick", kAnimated, 8, {"WEBPVP8"}},
      {"AVIF", "libheif-examples", "heif-convert {} converted.png", 4, {"ftypavif", "ftypavis"}},
      {"HEIC",
       "libheif-examples",
       "heif-convert {} converted.png",
       4,
       {"ftyphei", "ftyphev", "ftypmif1", "ftypmsf1"}},
      {"JPEG XL", "libjxl-tools", "djxl {} converted.png", 0, {"\xFF\x0A", "\0\0\0\x0CJXL "sv}},
      {"OpenEXR", "openimageio-tools", "oiiotool {} -d float -o converted.tif", 0, {"v/1\x01"}},
      {"Radiance HDR",
       "openimageio-tools",
       "oiiotool {} -d float -o converted.tif",
       0,
       {"#?RADIANCE", "#?RGBE"}},
      {"DICOM", "dcmtk", "dcmj2pnm +on2 {} converted.png", 128, {"DICM"}},
      {"GIF", "imagemagick", kAnimated, 0, {"GIF87a", "GIF89a"}},
      {"JPEG 2000", "imagemagick", kMagick, 0, {"\0\0\0\x0CjP  "sv, "\xFF\x4F\xFF\x51"}},
      {"Photoshop", "imagemagick", kMagick, 0, {"8BPS"}},
      {"FITS", "imagemagick", kMagick, 0, {"SIMPLE  ="}},
      {"SGI", "imagemagick", kMagick, 0, {"\x01\xDA"}},
  };
  return formats;
}

}  // namespace

void refuse_if_foreign(const Input& file, const Path& path) {
  for (const Foreign& format : foreign_formats()) {
    for (const std::string_view signature : format.signatures) {
      if (file.peek(format.offset, signature.size()) != signature) continue;
      const Path word = path.string().starts_with('-') ? "." / path : path;
      throw Malformed(fmt::format(
          "glimu does not read {} images. This converts it, with Debian's package {}:\n  {}",
          format.name, format.package,
          fmt::format(fmt::runtime(format.command), shell_quoted(word.string()))));
    }
  }
}

}  // namespace glimu::image
