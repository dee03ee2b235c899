#include "gl/matrices.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace glimu::gl {
namespace {

struct StackNames {
  Enum mode, matrix, transpose, depth, max_depth;
};

constexpr auto kStacks = std::to_array<StackNames>({
    {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH,
     GL_MAX_MODELVIEW_STACK_DEPTH},
    {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX, GL_PROJECTION_STACK_DEPTH,
     GL_MAX_PROJECTION_STACK_DEPTH},
    {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH,
     GL_MAX_TEXTURE_STACK_DEPTH},
    {GL_COLOR, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX, GL_COLOR_MATRIX_STACK_DEPTH,
     GL_MAX_COLOR_MATRIX_STACK_DEPTH},
});

}  // namespace

Matrix transposed(const Matrix& matrix) {
  Matrix result;
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = matrix[i % 4 * 4 + i / 4];
  return result;
}

Matrix scaling(double x, double y, double z) {
  return {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1};
}

Matrix translation(double x, double y, double z) {
  return {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1};
}

Matrix rotation(double degrees, double x, double y, double z) {
  const double length = std::hypot(x, y, z);
  if (length == 0) return kIdentity;
  const std::array axis{x / length, y / length, z / length};
  const double sine = std::sin(degrees * std::numbers::pi / 180);
  const double cosine = std::cos(degrees * std::numbers::pi / 180);
  Matrix result = kIdentity;
  for (std::size_t column = 0; column < 3; ++column) {
    for (std::size_t row = 0; row < 3; ++row) {
      const double turn = row == column             ? cosine
                          : row == (column + 1) % 3 ? sine * axis[3 - row - column]
                                                    : -sine * axis[3 - row - column];
      result[4 * column + row] = axis[row] * axis[column] * (1 - cosine) + turn;
    }
  }
  return result;
}

Matrix orthographic(const std::array<double, 6>& box) {
  const auto [left, right, bottom, top, near, far] = box;
  require(left != right && bottom != top && near != far, GL_INVALID_VALUE);
  Matrix result = scaling(2 / (right - left), 2 / (top - bottom), 2 / (near - far));
  result[12] = (right + left) / (left - right);
  result[13] = (top + bottom) / (bottom - top);
  result[14] = (far + near) / (near - far);
  return result;
}

Matrix perspective(const std::array<double, 6>& box) {
  const auto [left, right, bottom, top, near, far] = box;
  require(left != right && bottom != top && near != far && near > 0 && far > 0, GL_INVALID_VALUE);
  Matrix result =
      scaling(2 * near / (right - left), 2 * near / (top - bottom), (far + near) / (near - far));
  result[8] = (right + left) / (right - left);
  result[9] = (top + bottom) / (top - bottom);
  result[11] = -1;
  result[14] = 2 * far * near / (near - far);
  result[15] = 0;
  return result;
}

void Matrices::set_mode(Enum mode) {
  const auto* names = std::ranges::find(kStacks, mode, &StackNames::mode);
  require(names != kStacks.end(), GL_INVALID_ENUM);
  mode_ = names - kStacks.begin();
}

Enum Matrices::mode() const { return kStacks[mode_].mode; }

void Matrices::multiply(const Matrix& right) {
  const Matrix& left = current().back();
  Matrix product{};
  for (std::size_t i = 0; i < product.size(); ++i) {
    for (std::size_t k = 0; k < 4; ++k) product[i] += left[4 * k + i % 4] * right[i / 4 * 4 + k];
  }
  load(product);
}

void Matrices::push() {
  require(current().size() < kDepth, GL_STACK_OVERFLOW);
  current().push_back(current().back());
}

void Matrices::pop() {
  require(current().size() > 1, GL_STACK_UNDERFLOW);
  current().pop_back();
}

std::optional<std::vector<double>> Matrices::get(Enum name) const {
  using List = std::vector<double>;
  if (name == GL_MATRIX_MODE) return List{static_cast<double>(mode())};
  for (std::size_t i = 0; i < kStacks.size(); ++i) {
    const StackNames& names = kStacks[i];
    if (name == names.depth) return List{static_cast<double>(stacks_[i].size())};
    if (name == names.max_depth) return List{static_cast<double>(kDepth)};
    if (name != names.matrix && name != names.transpose) continue;
    const Matrix matrix = name == names.matrix ? stacks_[i].back() : transposed(stacks_[i].back());
    return List(matrix.begin(), matrix.end());
  }
  return std::nullopt;
}

}  // namespace glimu::gl
