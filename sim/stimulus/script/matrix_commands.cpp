// The matrix commands.
#include <algorithm>

#include "script/command.hpp"

namespace glimu::script {
namespace {

void matrix_mode(Invocation& call) {
  if (call.word("mode") == GL_COLOR) call.gl.stages.port.require_stages();
  call.gl.stages.matrices.set_mode(call.word("mode"));
}

enum Order { kColumns, kRows };

Command::Handler given(decltype(&gl::Matrices::load) apply, gl::Enum type, Order order) {
  return [=](Invocation& call) {
    gl::Matrix matrix;
    std::ranges::copy(call.numbers(type, matrix.size()), matrix.begin());
    (call.gl.stages.matrices.*apply)(order == kRows ? gl::transposed(matrix) : matrix);
  };
}

Command::Handler of_vector(decltype(&gl::scaling) make) {
  return [=](Invocation& call) {
    call.gl.stages.matrices.multiply(make(call.number("x"), call.number("y"), call.number("z")));
  };
}

void rotate(Invocation& call) {
  call.gl.stages.matrices.multiply(
      gl::rotation(call.number("angle"), call.number("x"), call.number("y"), call.number("z")));
}

Command::Handler of_box(decltype(&gl::orthographic) make) {
  return [=](Invocation& call) {
    call.gl.stages.matrices.multiply(
        make({call.number("left"), call.number("right"), call.number("bottom"), call.number("top"),
              call.number("near"), call.number("far")}));
  };
}

}  // namespace

std::vector<Command> matrix_commands() {
  constexpr auto kLoad = &gl::Matrices::load;
  constexpr auto kMultiply = &gl::Matrices::multiply;
  constexpr std::string_view kFloats = "float x, float y, float z";
  constexpr std::string_view kDoubles = "double x, double y, double z";
  constexpr std::string_view kBox =
      "double left, double right, double bottom, double top, double near, double far";
  return {
      {"glMatrixMode", "enum mode", matrix_mode},
      {"glPushMatrix", "", [](Invocation& call) { call.gl.stages.matrices.push(); }},
      {"glPopMatrix", "", [](Invocation& call) { call.gl.stages.matrices.pop(); }},
      {"glLoadIdentity", "", [](Invocation& call) { call.gl.stages.matrices.load(gl::kIdentity); }},
      {"glLoadMatrixf", "data m", given(kLoad, GL_FLOAT, kColumns)},
      {"glLoadMatrixd", "data m", given(kLoad, GL_DOUBLE, kColumns)},
      {"glLoadTransposeMatrixf", "data m", given(kLoad, GL_FLOAT, kRows)},
      {"glLoadTransposeMatrixd", "data m", given(kLoad, GL_DOUBLE, kRows)},
      {"glMultMatrixf", "data m", given(kMultiply, GL_FLOAT, kColumns)},
      {"glMultMatrixd", "data m", given(kMultiply, GL_DOUBLE, kColumns)},
      {"glMultTransposeMatrixf", "data m", given(kMultiply, GL_FLOAT, kRows)},
      {"glMultTransposeMatrixd", "data m", given(kMultiply, GL_DOUBLE, kRows)},
      {"glScalef", kFloats, of_vector(gl::scaling)},
      {"glScaled", kDoubles, of_vector(gl::scaling)},
      {"glTranslatef", kFloats, of_vector(gl::translation)},
      {"glTranslated", kDoubles, of_vector(gl::translation)},
      {"glRotatef", "float angle, float x, float y, float z", rotate},
      {"glRotated", "double angle, double x, double y, double z", rotate},
      {"glOrtho", kBox, of_box(gl::orthographic)},
      {"glFrustum", kBox, of_box(gl::perspective)},
  };
}

}  // namespace glimu::script
