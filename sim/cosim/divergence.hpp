// The first thing that the RTL did wrong.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "unit/unit.hpp"

namespace glimu {

/// A pixel of a GL call.
struct PixelPlace {
  std::uint64_t index;  ///< In the order in which the call feeds them.
  std::uint64_t x;
  std::uint64_t y;
  Pixel value;
};

/// The place of one of a burst's pixels.
inline PixelPlace place_of(const request::Burst& burst, std::size_t offset) {
  const std::uint64_t index = burst.first + offset;
  return {index, index % burst.row_length, index / burst.row_length, burst.pixels[offset]};
}

/// A difference from the model, or a breach of the AXI protocol.
struct Divergence {
  Cycle cycle = 0;
  std::string signal;
  std::string problem;   ///< A plain sentence.
  std::string expected;  ///< Empty, like `actual`, for a breach of protocol.
  std::string actual;
  std::optional<std::size_t> burst_offset;  ///< The pixel concerned, within its burst.
  std::optional<std::uint32_t> wrong_word;  ///< The address, if a read gave a wrong value.

  // The platform adds these.
  request::Label call;
  std::optional<PixelPlace> pixel;
};

/// Stops a run at its first divergence.
class Diverged : public std::runtime_error {
 public:
  explicit Diverged(Divergence found)
      : runtime_error(found.problem), divergence(std::move(found)) {}

  Divergence divergence;
};

}  // namespace glimu
