#include "cli/effects.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "description/grid.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

struct Curve {
  std::string_view name;
  double (*of)(double level, int component);
};

constexpr auto kCurves = std::to_array<Curve>({
    {"invert", [](double level, int) { return 1 - level; }},
    {"gamma", [](double level, int) { return std::pow(level, 1 / 2.2); }},
    {"threshold", [](double level, int) { return std::round(level); }},
    {"posterize", [](double level, int) { return std::round(level * 3) / 3; }},
    {"heat", [](double level, int component) { return 3 * level - component; }},
});

std::vector<std::vector<double>> divided(Grid grid) {
  for (auto& row : grid.rows) {
    for (double& number : row) number /= grid.divisor;
  }
  return grid.rows;
}

}  // namespace

Kernel parse_filter(const std::string& text) {
  const Grid grid = filter_in(text);
  Kernel kernel{{static_cast<int>(grid.rows.front().size()), static_cast<int>(grid.rows.size())},
                {},
                grid.bias};
  for (const auto& row : divided(grid))
    kernel.taps.insert(kernel.taps.begin(), row.begin(), row.end());
  return kernel;
}

gl::Matrix parse_matrix(const std::string& text) {
  const auto rows = divided(matrix_in(text));
  if ((rows.size() != 3 && rows.size() != 4) || rows.front().size() != rows.size())
    throw InputError("expected 9 or 16 numbers, row by row, not '{}'", printable(text));
  gl::Matrix matrix = gl::kIdentity;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows.size(); ++column)
      matrix[4 * column + row] = rows[row][column];
  }
  return matrix;
}

ColorTable parse_table(const std::string& text) {
  if (const auto* curve = std::ranges::find(kCurves, text, &Curve::name); curve != kCurves.end()) {
    return [curve](unsigned levels) {
      std::vector<float> entries;
      for (unsigned level = 0; level < levels; ++level) {
        for (int component = 0; component < 3; ++component)
          entries.push_back(static_cast<float>(curve->of(level / (levels - 1.0), component)));
      }
      return entries;
    };
  }
  const auto grid = rows_in(text);
  const auto rows = grid ? std::optional(divided(*grid)) : std::nullopt;
  const bool grey = rows && rows->size() == 1;
  if (!rows || !std::has_single_bit(grey ? rows->front().size() : rows->size()) ||
      (!grey && rows->front().size() != 3)) {
    std::string names;
    for (const Curve& curve : kCurves) names += fmt::format("{}, ", curve.name);
    throw InputError(
        "expected {}or a power of two of levels or colours, such as '1,0' or '0,0,1;1,1,0', not "
        "'{}'",
        names, printable(text));
  }
  std::vector<float> entries;
  for (const auto& row : *rows) {
    for (const double number : row) {
      if (number < 0 || number > 1)
        throw InputError("levels run from 0 to 1, and {} does not; end 8-bit ones in '/ 255'",
                         number);
      entries.insert(entries.end(), grey ? 3 : 1, static_cast<float>(number));
    }
  }
  return [entries](unsigned) { return entries; };
}

}  // namespace glimu::cli
