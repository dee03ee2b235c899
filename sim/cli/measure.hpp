// The main job: an image's histogram and range, by GL calls.
#pragma once

#include <string>
#include <vector>

#include "gl/rules.hpp"
#include "image/image.hpp"
#include "unit/unit.hpp"

namespace glimu::cli {

/// One component that the tables keep.
struct Channel {
  std::string_view name;
  std::vector<std::uint32_t> counts;
  double minimum;
  double maximum;
};

/// Throws InputError if GL refuses the width.
std::vector<Channel> measure(Unit& unit, const gl::Rules& rules, const Image& image,
                             const std::string& file, std::int32_t width,
                             const gl::InternalFormat& format);

}  // namespace glimu::cli
