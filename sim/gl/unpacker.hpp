// Turns pixels in client memory into pixels for the hardware.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "gl/layout.hpp"
#include "gl/pixel_transfer.hpp"

namespace glimu::gl {

class Unpacker {
 public:
  /// `memory` holds `layout.bytes()` bytes. It and `transfer` must outlive the unpacker.
  Unpacker(const Layout& layout, const std::uint8_t* memory, const PixelTransfer& transfer);

  /// Fills `pixels` from one row, starting at column `x`.
  void read(std::uint64_t x, std::uint64_t row, std::span<Pixel> pixels) const;
  /// The same without look-up tables. `read` is tested against this.
  void read_plainly(std::uint64_t x, std::uint64_t row, std::span<Pixel> pixels) const;

  /// One pixel of a colour image, without the transfer.
  [[nodiscard]] Rgba color(std::uint64_t x, std::uint64_t row) const;

 private:
  static constexpr unsigned kMissing = kComponentCount;
  using Fields = std::array<std::uint32_t, kMissing + 1>;

  [[nodiscard]] Fields fields_at(std::uint64_t bit) const;
  [[nodiscard]] double normalized(unsigned c, std::uint32_t bits) const;
  [[nodiscard]] Fixed component(unsigned c, std::uint32_t bits) const;

  Layout layout_;
  const std::uint8_t* memory_;
  const PixelTransfer& transfer_;
  std::array<unsigned, kComponentCount> field_of_{kMissing, kMissing, kMissing, kMissing};
  std::array<double, kComponentCount> largest_{};  // of each field
  std::vector<std::array<Fixed, 256>> tables_;     // for each component, if fields are bytes
  bool only_widens_ = false;  // RGB or RGBA bytes, which the transfer leaves as they are
};

}  // namespace glimu::gl
