// What can be asked of a single block. It also takes Reset, Idle, Noise, Drain and Inspect.
#pragma once

#include <cstdint>
#include <vector>

#include "glimu/transfer.hpp"

namespace glimu::request {

/// Its pixels repeat until the frame is full. Its last results may still be inside when it ends.
struct Frame {
  std::uint32_t width, height;
  unsigned components;
  std::vector<Pixel> pixels;  ///< Whole numbers, as the pins have them.
  std::uint32_t times = 1;
  Stimulus stimulus{};
  bool keeps_output = false;  ///< The next Drain replies with its results.

  [[nodiscard]] std::uint64_t count() const { return std::uint64_t{width} * height * times; }
};

/// Waits for the last result, and then changes the coefficients' pins.
struct Coefficients {
  std::vector<std::int64_t> values;
};

/// Waits for the last result, and then writes consecutive entries of the table.
struct Entries {
  std::uint32_t first;
  unsigned components;
  std::vector<Pixel> values;
  std::uint32_t gap = 0;  ///< Idle cycles before each write.
};

/// Pulses `clear`, once the last frame's blanking is over.
struct StartAfresh {};

/// Reads these bins in turn. Results by frame are read while the next requests go on.
struct ReadBins {
  std::vector<std::uint32_t> bins;
  std::uint32_t gap = 0;  ///< Idle cycles after each read.
};

}  // namespace glimu::request
