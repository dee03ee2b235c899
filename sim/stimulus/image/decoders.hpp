// One decoder for each kind of file. They throw Malformed.
#pragma once

#include "image/input.hpp"
#include "image/stored.hpp"

namespace glimu::image {

/// These two start at the stream's position.
Stored decode_png(const Input& file, std::uint32_t frame);
Stored decode_jpeg(const Input& file, std::uint32_t frame);

Stored decode_tiff(const Input& file, std::uint32_t frame);
Stored decode_bmp(const Input& file);

/// PBM, PGM, PPM, PAM and PFM, from the stream's position.
bool is_netpbm(const Input& file);
Stored decode_netpbm(const Input& file, std::uint32_t frame);

/// TGA has no signature, so this judges by whether the header makes sense.
bool is_tga(const Input& file);
Stored decode_tga(const Input& file);

/// Throws, with a command that converts the file, if it is of a format that we know and don't read.
void refuse_if_foreign(const Input& file, const Path& path);

/// Throws unless a file with so many frames has this one.
void require_frame(std::uint32_t frame, std::uint64_t frames);

}  // namespace glimu::image
