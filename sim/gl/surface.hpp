// RGBA pixels in memory: a frame buffer, or one level of a texture.
#pragma once

#include <span>

#include "gl/pixel_path.hpp"
#include "support/buffer.hpp"

namespace glimu::gl {

class Surface {
 public:
  /// Zeros, with 16 bits a component if `deep`, and otherwise 8.
  explicit Surface(Size size, bool deep = false);

  [[nodiscard]] Size size() const { return layout_.size(); }

  /// Stores an image with its corner at `origin`. What falls outside is dropped.
  PixelDestination destination(Position origin, Size image);

  /// Reads a flat image with its corner at `origin`, or a whole volume. What lies outside is zeros.
  /// The surface and `transfer` must outlive the result.
  [[nodiscard]] PixelSource source(Position origin, const PixelTransfer& transfer) const;

  /// A copy of a rectangle, cut to what lies inside. `origin` is moved to match.
  [[nodiscard]] Surface snapshot(Position& origin, Size image) const;

  void fill(const Pixel& pixel);

 private:
  void store(std::uint64_t x, std::uint64_t row, std::span<const Pixel> pixels);

  Layout layout_;
  Buffer bytes_;
};

}  // namespace glimu::gl
