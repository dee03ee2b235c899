// What --filter, --matrix and --table ask the stages to do to an image.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gl/matrices.hpp"

namespace glimu::cli {

/// A filter kernel, applied equally to red, green and blue.
struct Kernel {
  gl::Size size;
  std::vector<float> taps;  ///< Bottom row first.
  double bias = 0;
};

/// Returns red, green and blue for each entry. A named curve has `levels` entries; a list of
/// numbers sets its own length.
using ColorTable = std::function<std::vector<float>(unsigned levels)>;

struct Effects {
  std::optional<Kernel> filter;
  std::optional<gl::Matrix> matrix;
  ColorTable table;

  [[nodiscard]] bool any() const { return filter || matrix || table; }
  /// Whether a grey image can come out in colour.
  [[nodiscard]] bool add_color() const { return matrix || table; }
};

/// Each parser takes a name or numbers, and throws InputError.
Kernel parse_filter(const std::string& text);
gl::Matrix parse_matrix(const std::string& text);
ColorTable parse_table(const std::string& text);

}  // namespace glimu::cli
