// The default texture of each target. Its levels store pixels, and are never sampled.
#pragma once

#include <map>
#include <utility>

#include "gl/frame_buffer.hpp"

namespace glimu::gl {

/// The first arguments of a texture command, and the 1, 2 or 3 in its name.
struct TextureLevel {
  int dimensions;
  Enum target;
  std::int32_t level;
};

class Textures {
 public:
  Textures(PixelPath& path, FrameBuffer& frame_buffer) : path_(path), frame_buffer_(frame_buffer) {}

  void image(TextureLevel where, Enum internal_format, Size size, std::int32_t border, Enum format,
             Enum type, const ClientMemory& memory);
  void sub_image(TextureLevel where, Position offset, Size size, Enum format, Enum type,
                 const ClientMemory& memory);
  void copy_image(TextureLevel where, Enum internal_format, Position origin, Size size,
                  std::int32_t border);
  void copy_sub_image(TextureLevel where, Position offset, Position origin, Size size);
  Packed get_image(Enum target, std::int32_t level, Enum format, Enum type);

 private:
  struct Level {
    const InternalFormat* format;
    Position border;
    Surface surface;
  };

  Level& define(TextureLevel where, const InternalFormat& format, Size size, std::int32_t border);
  Level& existing(TextureLevel where);
  static PixelDestination part_of(Level& level, Position offset, Size size);

  PixelPath& path_;
  FrameBuffer& frame_buffer_;
  std::map<std::pair<Enum, std::int32_t>, Level> levels_;
};

}  // namespace glimu::gl
