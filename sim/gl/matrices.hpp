// GL's four matrix stacks. Only the colour matrix affects any pixel.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "gl/types.hpp"

namespace glimu::gl {

/// In column-major order, as in GL.
using Matrix = std::array<double, 16>;

inline constexpr Matrix kIdentity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

Matrix transposed(const Matrix& matrix);
Matrix scaling(double x, double y, double z);
Matrix translation(double x, double y, double z);
Matrix rotation(double degrees, double x, double y, double z);
/// `box` is left, right, bottom, top, near and far. Both throw GL_INVALID_VALUE if it is flat.
Matrix orthographic(const std::array<double, 6>& box);
Matrix perspective(const std::array<double, 6>& box);

class Matrices {
 public:
  static constexpr std::size_t kDepth = 32;

  void set_mode(Enum mode);
  [[nodiscard]] Enum mode() const;
  void load(const Matrix& matrix) { current().back() = matrix; }
  void multiply(const Matrix& right);
  void push();
  void pop();

  [[nodiscard]] const Matrix& color() const { return stacks_.back().back(); }
  /// The value for glGet, if the name is matrix state.
  [[nodiscard]] std::optional<std::vector<double>> get(Enum name) const;

 private:
  std::vector<Matrix>& current() { return stacks_[mode_]; }

  std::size_t mode_ = 0;
  std::array<std::vector<Matrix>, 4> stacks_{{{kIdentity}, {kIdentity}, {kIdentity}, {kIdentity}}};
};

}  // namespace glimu::gl
