// One decoder for each kind of file. They throw Malformed.
#pragma once

#include "image/image.hpp"
#include "image/input.hpp"

namespace glimu::image {

Image decode_png(const Input& file);
Image decode_jpeg(const Input& file);
Image decode_pnm(const Input& file);
Image decode_run_length_bmp(const Input& file);

/// TGA has no signature, so this judges by whether the header makes sense.
bool is_bmp_or_tga(const Input& file);
Image decode_bmp_or_tga(const Input& file);

}  // namespace glimu::image
