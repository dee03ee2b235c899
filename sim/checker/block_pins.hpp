// One cycle's values on a single block's ports, by role.
#pragma once

#include <memory>

#include "description/block.hpp"
#include "glimu/transfer.hpp"

namespace glimu {

/// An input role without a port has the value that the port would have had.
struct BlockPins {
  using Beat = std::array<Pixel, Block::kMaxLanes>;
  using Results = std::array<std::uint64_t, kComponentCount>;

  Cycle cycle = 0;
  bool reset = false, clear = false;
  bool in_valid = false, in_first = false, in_last = false, in_sync = false, out_ready = true;
  bool ends_frame = false;    ///< With a frame's last pixel. No port has this.
  bool keeps_output = false;  ///< Nor this: the pixel's result is wanted.
  bool read_enable = false, write_enable = false;
  std::uint32_t read_bin = 0, write_index = 0;
  Beat in_data{};
  Pixel write_data{};
  /// A change is a new vector.
  std::shared_ptr<const std::vector<std::uint32_t>> coefficients;

  bool in_ready = true, out_valid = false, out_first = false, out_last = false, out_sync = false;
  bool read_ready = true, count_valid = false;
  Beat out_data{};
  Results count{}, minimum{}, maximum{};

  [[nodiscard]] bool accepts() const { return in_valid && in_ready && !reset; }
};

/// Where the pixel on the input lies.
struct FramePlace {
  std::uint64_t frame = 0;  ///< Counted from 1 after power-on.
  std::uint32_t x = 0, y = 0;

  /// Moves on to a beat that is being accepted.
  void follow(const BlockPins& pins, unsigned lanes) {
    x = pins.in_first || line_has_ended_ ? 0 : x + lanes;
    y = pins.in_first ? 0 : y + (line_has_ended_ ? 1 : 0);
    frame += pins.in_first ? 1 : 0;
    line_has_ended_ = pins.in_last;
  }

 private:
  bool line_has_ended_ = false;
};

}  // namespace glimu
