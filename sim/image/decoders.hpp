// One decoder for each kind of file.
#pragma once

#include <stdexcept>
#include <string_view>

#include "image/image.hpp"

namespace glimu::image {

/// What is wrong with a file. read_image adds the file's name.
class Malformed : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

/// The error for a file that ends too soon.
Malformed truncated(std::string_view file);

Image decode_png(std::string_view file);
Image decode_jpeg(std::string_view file);
Image decode_pnm(std::string_view file);

/// TGA has no signature, so this judges by whether the header makes sense.
bool is_bmp_or_tga(std::string_view file);
Image decode_bmp_or_tga(std::string_view file);

}  // namespace glimu::image
