// Samples as a file has them, which need not fill their type.
#pragma once

#include <cstring>

#include "image/image.hpp"

namespace glimu::image {

/// For each channel, the sample that stands for 1.
using Ranges = std::array<std::uint32_t, kComponentCount>;

struct Stored {
  /// For samples that fill their type.
  explicit Stored(Image samples) : image(std::move(samples)) {}
  /// Zeros, in the narrowest unsigned type that holds these ranges.
  Stored(std::uint32_t width, std::uint32_t height, unsigned channels, const Ranges& ranges);

  /// Sets one of the samples of a row.
  void put(std::uint8_t* row, std::uint64_t index, std::uint32_t value) const {
    switch (image.layout.type().bytes) {
      case 1: row[index] = value; break;
      case 2: std::memcpy(row + 2 * index, &value, 2); break;
      default: std::memcpy(row + 4 * index, &value, 4);
    }
  }

  Image image;
  std::optional<Ranges> largest;
  bool converted = false;  ///< The samples come from a palette, or were inverted or widened.
};

/// Rescales the samples to the full range of a type. With `bits`, 2^bits - 1 represents 1.
Image normalized(Stored stored, std::optional<unsigned> bits);

}  // namespace glimu::image
