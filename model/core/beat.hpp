#pragma once

#include "core/pins.hpp"

namespace glimu::model {

/// A beat as it was accepted, or after the stages have processed it.
struct Beat {
  LaneData pixels;
  std::uint32_t lanes;  ///< One bit for each lane that holds a pixel.
  std::uint32_t last;
  /// Its index among the accepted beats. After a filter, the index of the centre pixel's beat.
  std::uint64_t number;
  std::uint32_t user = 0;

  static Beat on(const Inputs& pins, unsigned lanes, std::uint64_t number) {
    return {pins.s_axis_tdata, filled_lanes(pins.s_axis_tkeep, lanes), pins.s_axis_tlast, number,
            pins.s_axis_tuser};
  }

  /// Whether the two look the same on the output.
  bool operator==(const Beat& other) const {
    for (unsigned lane = 0; lane < kMaxLanes; ++lane) {
      if (contains(lanes, lane) && pixels[lane] != other.pixels[lane]) return false;
    }
    return lanes == other.lanes && last == other.last && user == other.user;
  }
};

}  // namespace glimu::model
