// Image files, as the samples that they store: no gamma, no colour profile, no rotation.
#pragma once

#include <optional>

#include "gl/layout.hpp"
#include "support/buffer.hpp"
#include "support/files.hpp"

namespace glimu {

/// Bottom row first, and without padding.
struct Image {
  /// Zeros. Throws gl::Unsupported past the limits of GL's commands.
  Image(std::uint32_t width, std::uint32_t height, gl::Encoding encoding);
  /// Luminance or RGB, with or without alpha.
  Image(std::uint32_t width, std::uint32_t height, unsigned channels, gl::Enum type)
      : Image(width, height, gl::find_encoding(format_of(channels), type)) {}

  static gl::Enum format_of(unsigned channels) {
    return std::array{GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA}[channels - 1];
  }

  /// Counted from the bottom, as GL does, or from the top, as most files do.
  std::uint8_t* row(std::uint32_t y) { return bytes.data() + layout.bit_of(0, y) / 8; }
  std::uint8_t* row_from_top(std::uint32_t y) { return row(layout.size().height - 1 - y); }

  gl::Layout layout;
  Buffer bytes;
  std::uint64_t frames = 1;  ///< The number of frames in its file.
};

/// Facts about a file that only the user can supply.
struct ImageHints {
  std::uint32_t frame = 0;
  std::optional<unsigned> bits{};   ///< The number of significant low bits in a sample.
  std::optional<gl::Layout> raw{};  ///< The file is frames of this layout, top row first.
};

/// Reads a PNG, JPEG, TIFF, BMP, TGA, PNM, PAM or PFM file, whatever it is called.
/// Throws InputError.
Image read_image(const Path& path, const ImageHints& hints = {});

/// Writes samples of 8 or 16 bits. Throws InputError.
void write_png(const Path& path, const gl::Layout& layout, const std::uint8_t* samples);

}  // namespace glimu
