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

/// TGA has no signature, so this checks whether the header is plausible.
bool is_tga(const Input& file);
Stored decode_tga(const Input& file);

/// If the file has a known but unsupported format, throws with a command that converts it.
void refuse_if_foreign(const Input& file, const Path& path);

/// Throws unless `frame` is less than `frames`.
void require_frame(std::uint32_t frame, std::uint64_t frames);

}  // namespace glimu::image
