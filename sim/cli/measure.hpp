// Uses GL calls to get an image's histogram, its range and the processed image.
#pragma once

#include <string>
#include <vector>

#include "cli/effects.hpp"
#include "gl/packed.hpp"
#include "gl/rules.hpp"
#include "image/image.hpp"
#include "requests/unit.hpp"

namespace glimu::cli {

/// One component's histogram and range.
struct Channel {
  std::string_view name;
  std::vector<std::uint32_t> counts;
  double minimum;
  double maximum;
};

struct Survey {
  const Image& image;
  std::string file;
  std::int32_t width;
  const gl::InternalFormat& format;
  const Effects& effects;
  std::optional<gl::Enum> output_format;  ///< Without one, the image is not kept.
};

struct Measurement {
  std::vector<Channel> channels;
  gl::Packed output;
  std::vector<std::string> warnings;
};

/// Throws InputError for what the unit can't do.
Measurement measure(Unit& unit, const gl::Rules& rules, const Survey& survey);

}  // namespace glimu::cli
