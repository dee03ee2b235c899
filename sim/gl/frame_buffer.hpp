// An RGBA8 frame buffer that stores pixels, and rasterises nothing. It has no depth or stencil.
#pragma once

#include <array>
#include <optional>

#include "gl/packed.hpp"
#include "gl/surface.hpp"

namespace glimu::gl {

class FrameBuffer {
 public:
  FrameBuffer(PixelPath& path, Size size) : path_(path), surface_(size) {}

  void clear_color(const std::array<double, kComponentCount>& color);
  void clear(std::uint32_t mask);

  void window_position(double x, double y);
  /// Assumes identity matrices, since nothing is transformed here.
  void raster_position(double x, double y);
  /// Moves the raster position, which is all that glBitmap does without a rasteriser.
  void bitmap(Size size, double move_x, double move_y);

  void draw_pixels(Size size, Enum format, Enum type, const ClientMemory& memory);
  Packed read_pixels(Position origin, Size size, Enum format, Enum type);
  void copy_pixels(Position origin, Size size, Enum buffer);

  /// Feeds a rectangle to the unit. Returns false if a sink consumed it.
  bool feed(Position origin, Size size, int dimensions, const PixelDestination& destination);
  /// A rectangle as the source of a table or a filter.
  [[nodiscard]] ImageSource source(Position origin) const;

  struct RasterPosition {
    double x = 0, y = 0;
    bool valid = true;
  };
  RasterPosition raster;
  Pixel clear_value{};

 private:
  /// The destination for the result of an image of this size.
  PixelDestination at_raster_position(Size size);

  PixelPath& path_;
  Surface surface_;
};

}  // namespace glimu::gl
