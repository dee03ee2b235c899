#include "cli/effects.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <span>

#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::cli {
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

using Rows = std::vector<std::vector<double>>;

[[noreturn]] void refuse(std::string_view text, const auto& choices, std::string_view form) {
  std::string names;
  for (const auto& choice : choices) names += fmt::format("{}, ", choice.name);
  throw InputError("expected {}or {}, not '{}'", names, form, printable(text));
}

std::optional<double> number_in(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  return whole && std::isfinite(static_cast<float>(number)) ? std::optional(number) : std::nullopt;
}

// Parses text such as "1,2; 3,4 / 10". Returns nothing unless the rows are equally long.
std::optional<Rows> rows_in(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto divisor = slash == std::string_view::npos ? 1 : number_in(text.substr(slash + 1));
  if (!divisor || *divisor == 0) return std::nullopt;
  std::string_view numbers = trimmed(text.substr(0, slash));
  if (numbers.ends_with(';')) numbers.remove_suffix(1);
  Rows rows;
  for (const std::string_view line : split(numbers, ';')) {
    rows.emplace_back();
    const char separator = line.find(',') != std::string_view::npos ? ',' : ' ';
    for (const std::string_view word : split(line, separator)) {
      if (separator == ' ' && trimmed(word).empty()) continue;
      const auto number = number_in(word);
      if (!number) return std::nullopt;
      rows.back().push_back(*number / *divisor);
    }
    if (rows.back().empty() || rows.back().size() != rows[0].size()) return std::nullopt;
  }
  return rows.empty() ? std::nullopt : std::optional(rows);
}

// A single row of n x n numbers becomes n rows, unless it ends in a semicolon.
std::optional<Rows> grid_in(std::string_view text, std::span<const Named> choices) {
  const auto named = std::ranges::find(choices, text, &Named::name);
  auto rows = rows_in(named != choices.end() ? named->numbers : text);
  if (!rows || rows->size() != 1 || text.find(';') != std::string_view::npos) return rows;
  const std::vector<double>& line = rows->front();
  const auto side = std::lround(std::sqrt(line.size()));
  if (side * side != std::ssize(line)) return rows;
  Rows square;
  for (auto row = line.begin(); row != line.end(); row += side)
    square.emplace_back(row, row + side);
  return square;
}

}  // namespace

Kernel parse_filter(const std::string& text) {
  const auto rows = grid_in(text, kFilters);
  if (!rows) refuse(text, kFilters, "rows of equal length, such as '1,2,1;2,4,2;1,2,1/16'");
  const auto* named = std::ranges::find(kFilters, text, &Named::name);
  Kernel kernel{{static_cast<int>(rows->front().size()), static_cast<int>(rows->size())},
                {},
                named != kFilters.end() ? named->bias : 0};
  for (const auto& row : *rows) kernel.taps.insert(kernel.taps.begin(), row.begin(), row.end());
  return kernel;
}

gl::Matrix parse_matrix(const std::string& text) {
  const auto rows = grid_in(text, kMatrices);
  if (!rows || (rows->size() != 3 && rows->size() != 4) || rows->front().size() != rows->size())
    refuse(text, kMatrices, "9 or 16 numbers, row by row");
  gl::Matrix matrix = gl::kIdentity;
  for (std::size_t row = 0; row < rows->size(); ++row) {
    for (std::size_t column = 0; column < rows->size(); ++column)
      matrix[4 * column + row] = (*rows)[row][column];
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
  const auto rows = rows_in(text);
  const bool grey = rows && rows->size() == 1;
  if (!rows || !std::has_single_bit(grey ? rows->front().size() : rows->size()) ||
      (!grey && rows->front().size() != 3)) {
    refuse(text, kCurves, "a power of two of levels or colours, such as '1,0' or '0,0,1;1,1,0'");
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
