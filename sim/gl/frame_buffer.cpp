#include "gl/frame_buffer.hpp"

#include <algorithm>
#include <cmath>

namespace glimu::gl {

void FrameBuffer::clear_color(const std::array<double, kComponentCount>& color) {
  for (unsigned c = 0; c < kComponentCount; ++c) {
    clear_value[c] = std::clamp(to_fixed(color[c]), 0, kFixedOne);
  }
}

void FrameBuffer::clear(std::uint32_t mask) {
  constexpr std::uint32_t kBuffers =
      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
  require((mask & ~kBuffers) == 0, GL_INVALID_VALUE);
  if ((mask & GL_COLOR_BUFFER_BIT) != 0) surface_.fill(clear_value);
}

void FrameBuffer::window_position(double x, double y) { raster = {x, y}; }

void FrameBuffer::raster_position(double x, double y) {
  window_position((x + 1) / 2 * surface_.size().width, (y + 1) / 2 * surface_.size().height);
  raster.valid = std::abs(x) <= 1 && std::abs(y) <= 1;
}

void FrameBuffer::bitmap(Size size, double move_x, double move_y) {
  size.check();
  raster.x += move_x;
  raster.y += move_y;
}

// A pixel lands on the fragment whose centre it covers.
PixelDestination FrameBuffer::at_raster_position(Size size) {
  const auto first_covered = [](double edge) { return -std::int64_t{nearest_integer(-edge)}; };
  return surface_.destination({first_covered(raster.x), first_covered(raster.y)},
                              path_.size_after(size, 2));
}

void FrameBuffer::draw_pixels(Size size, Enum format, Enum type, const ClientMemory& memory) {
  const Layout layout(find_image_encoding(format, type), size, path_.unpack);
  require(format != GL_STENCIL_INDEX, GL_INVALID_OPERATION);
  if (raster.valid && format != GL_DEPTH_COMPONENT) {
    path_.feed(layout, 2, memory, at_raster_position(size));
  } else {
    fetch(memory, layout);  // too little data is still an error
  }
}

bool FrameBuffer::feed(Position origin, Size size, int dimensions,
                       const PixelDestination& destination) {
  return path_.feed(size, dimensions, std::bind_front(&Surface::source, &surface_, origin),
                    destination);
}

ImageSource FrameBuffer::source(Position origin) const {
  return [this, origin](Size size) {
    const PixelTransfer none;
    std::vector<Rgba> colors;
    gl::copy_pixels(size, surface_.source(origin, none), [&](auto, auto, auto pixels) {
      for (const Pixel& pixel : pixels)
        std::ranges::transform(pixel, colors.emplace_back().begin(), to_color);
    });
    return colors;
  };
}

Packed FrameBuffer::read_pixels(Position origin, Size size, Enum format, Enum type) {
  return path_.read(size, find_image_encoding(format, type),
                    [&](const PixelDestination& packer) { return feed(origin, size, 2, packer); });
}

void FrameBuffer::copy_pixels(Position origin, Size size, Enum buffer) {
  require(buffer == GL_COLOR || buffer == GL_DEPTH || buffer == GL_STENCIL, GL_INVALID_ENUM);
  size.check();
  require(buffer == GL_COLOR, GL_INVALID_OPERATION);
  if (!raster.valid) return;
  const Surface source = surface_.snapshot(origin, size);
  path_.feed(size, 2, std::bind_front(&Surface::source, &source, origin), at_raster_position(size));
}

}  // namespace glimu::gl
