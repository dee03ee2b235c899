// Kernels and matrices as users write them: a preset's name, or rows such as "1,2; 3,4 / 10".
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace glimu {

struct Grid {
  std::vector<std::vector<double>> rows;  ///< From the top, and all equally long.
  double divisor = 1;
  double bias = 0;  ///< What a preset adds to its results, as a part of the range.
};

/// Rows of numbers. Returns nothing for any other text.
std::optional<Grid> rows_in(std::string_view text);

/// These also take a preset, or a square's numbers in one row. They throw InputError.
Grid filter_in(std::string_view text);
Grid matrix_in(std::string_view text);

}  // namespace glimu
