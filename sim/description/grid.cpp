#include "description/grid.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

struct Named {
  std::string_view name, numbers;
  double bias = 0;
};

constexpr auto kFilters = std::to_array<Named>({
    {"blur", "1,2,1; 2,4,2; 1,2,1 / 16"},
    {"box", "1,1,1; 1,1,1; 1,1,1 / 9"},
    {"gaussian", "1,4,6,4,1; 4,16,24,16,4; 6,24,36,24,6; 4,16,24,16,4; 1,4,6,4,1 / 256"},
    {"sharpen", "0,-1,0; -1,5,-1; 0,-1,0"},
    {"edge", "-1,-1,-1; -1,8,-1; -1,-1,-1", 0.5},
    {"emboss", "-2,-1,0; -1,0,1; 0,1,2", 0.5},
    {"sobel", "-1,0,1; -2,0,2; -1,0,1 / 2", 0.5},
});

constexpr std::string_view kLuma = ".299,.587,.114; .299,.587,.114; .299,.587,.114";
constexpr auto kMatrices = std::to_array<Named>({
    {"grey", kLuma},
    {"gray", kLuma},
    {"sepia", ".393,.769,.189; .349,.686,.168; .272,.534,.131"},
    {"vivid", "1.701,-.587,-.114; -.299,1.413,-.114; -.299,-.587,1.886"},
    {"bgr", "0,0,1; 0,1,0; 1,0,0"},
});

std::optional<double> number_in(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  return whole && std::isfinite(static_cast<float>(number)) ? std::optional(number) : std::nullopt;
}

// A single row of n x n numbers becomes n rows, unless it ends in a semicolon.
Grid grid_in(std::string_view text, std::span<const Named> choices, std::string_view example) {
  const auto named = std::ranges::find(choices, text, &Named::name);
  auto grid = rows_in(named != choices.end() ? named->numbers : text);
  if (!grid) {
    std::string names;
    for (const Named& choice : choices) names += fmt::format("{}, ", choice.name);
    throw InputError("expected {}or {}, not '{}'", names, example, printable(text));
  }
  if (named != choices.end()) grid->bias = named->bias;
  const std::vector<double> line = grid->rows.front();
  const auto side = std::lround(std::sqrt(line.size()));
  if (grid->rows.size() != 1 || text.find(';') != std::string_view::npos ||
      side * side != std::ssize(line))
    return *grid;
  grid->rows.clear();
  for (auto row = line.begin(); row != line.end(); row += side)
    grid->rows.emplace_back(row, row + side);
  return *grid;
}

}  // namespace

std::optional<Grid> rows_in(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto divisor = slash == std::string_view::npos ? 1 : number_in(text.substr(slash + 1));
  if (!divisor || *divisor == 0) return std::nullopt;
  std::string_view numbers = trimmed(text.substr(0, slash));
  if (numbers.ends_with(';')) numbers.remove_suffix(1);
  Grid grid{{}, *divisor};
  auto& rows = grid.rows;
  for (const std::string_view line : split(numbers, ';')) {
    rows.emplace_back();
    const char separator = line.find(',') != std::string_view::npos ? ',' : ' ';
    for (const std::string_view word : split(line, separator)) {
      if (separator == ' ' && trimmed(word).empty()) continue;
      const auto number = number_in(word);
      if (!number) return std::nullopt;
      rows.back().push_back(*number);
    }
    if (rows.back().empty() || rows.back().size() != rows[0].size()) return std::nullopt;
  }
  return rows.empty() ? std::nullopt : std::optional(grid);
}

Grid filter_in(std::string_view text) {
  return grid_in(text, kFilters, "rows of equal length, such as '1,2,1;2,4,2;1,2,1/16'");
}

Grid matrix_in(std::string_view text) {
  return grid_in(text, kMatrices, "9 or 16 numbers, row by row");
}

}  // namespace glimu
