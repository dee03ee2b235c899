// The matrix commands. They go to the unit under glMatrixMode(GL_COLOR), and otherwise to the host.
#include "preload/context.hpp"

namespace glimu::preload {
namespace {

template <Name Command, typename... Numbers>
void apply(Numbers... values) {
  submit([=] { host<Command>(values...); },
         [=](Context& context, const auto& as_given) {
           if (!context.unit.in_color_mode()) return as_given();
           context.run({Command.text.data(), numbers(values...)});
         });
}

// Hosts keep matrices as floats, and a script's lists are floats too.
template <Name Command, typename Number>
void apply_matrix(std::string_view with_floats, const Number* elements) {
  if (elements == nullptr) return host<Command>(elements);
  std::array<Number, 16> matrix;
  std::copy_n(elements, matrix.size(), matrix.begin());
  submit([=] { host<Command>(matrix.data()); },
         [=](Context& context, const auto& as_given) {
           if (!context.unit.in_color_mode()) return as_given();
           const std::vector<float> floats(matrix.begin(), matrix.end());
           context.run({with_floats,
                        {},
                        {ClientImage::of_numbers(GL_FLOAT, floats.data(), 16)},
                        Command.text.data()});
         });
}

}  // namespace

// The unit's context has only two modes: GL_COLOR, and GL_MODELVIEW for all the host's matrices.
GLIMU_EXPORT void glMatrixMode(Enum mode) {
  submit([=] { host<"glMatrixMode">(mode); },
         [=](Context& context, const auto& as_given) {
           if (mode != GL_COLOR && !context.unit.in_color_mode()) return as_given();
           if (mode == GL_COLOR || context.errors.accepted(as_given))
             context.run({"glMatrixMode", numbers(mode == GL_COLOR ? mode : GL_MODELVIEW)});
         });
}

GLIMU_EXPORT void glPushMatrix() { apply<"glPushMatrix">(); }
GLIMU_EXPORT void glPopMatrix() { apply<"glPopMatrix">(); }
GLIMU_EXPORT void glLoadIdentity() { apply<"glLoadIdentity">(); }
GLIMU_EXPORT void glScalef(float x, float y, float z) { apply<"glScalef">(x, y, z); }
GLIMU_EXPORT void glScaled(double x, double y, double z) { apply<"glScaled">(x, y, z); }
GLIMU_EXPORT void glTranslatef(float x, float y, float z) { apply<"glTranslatef">(x, y, z); }
GLIMU_EXPORT void glTranslated(double x, double y, double z) { apply<"glTranslated">(x, y, z); }
GLIMU_EXPORT void glRotatef(float angle, float x, float y, float z) {
  apply<"glRotatef">(angle, x, y, z);
}
GLIMU_EXPORT void glRotated(double angle, double x, double y, double z) {
  apply<"glRotated">(angle, x, y, z);
}
GLIMU_EXPORT void glOrtho(double left, double right, double bottom, double top, double near,
                          double far) {
  apply<"glOrtho">(left, right, bottom, top, near, far);
}
GLIMU_EXPORT void glFrustum(double left, double right, double bottom, double top, double near,
                            double far) {
  apply<"glFrustum">(left, right, bottom, top, near, far);
}

GLIMU_EXPORT void glLoadMatrixf(const float* matrix) {
  apply_matrix<"glLoadMatrixf">("glLoadMatrixf", matrix);
}
GLIMU_EXPORT void glLoadMatrixd(const double* matrix) {
  apply_matrix<"glLoadMatrixd">("glLoadMatrixf", matrix);
}
GLIMU_EXPORT void glMultMatrixf(const float* matrix) {
  apply_matrix<"glMultMatrixf">("glMultMatrixf", matrix);
}
GLIMU_EXPORT void glMultMatrixd(const double* matrix) {
  apply_matrix<"glMultMatrixd">("glMultMatrixf", matrix);
}
GLIMU_EXPORT void glLoadTransposeMatrixf(const float* matrix) {
  apply_matrix<"glLoadTransposeMatrixf">("glLoadTransposeMatrixf", matrix);
}
GLIMU_EXPORT void glLoadTransposeMatrixd(const double* matrix) {
  apply_matrix<"glLoadTransposeMatrixd">("glLoadTransposeMatrixf", matrix);
}
GLIMU_EXPORT void glMultTransposeMatrixf(const float* matrix) {
  apply_matrix<"glMultTransposeMatrixf">("glMultTransposeMatrixf", matrix);
}
GLIMU_EXPORT void glMultTransposeMatrixd(const double* matrix) {
  apply_matrix<"glMultTransposeMatrixd">("glMultTransposeMatrixf", matrix);
}

GLIMU_ALIAS(glLoadTransposeMatrixfARB, glLoadTransposeMatrixf);
GLIMU_ALIAS(glLoadTransposeMatrixdARB, glLoadTransposeMatrixd);
GLIMU_ALIAS(glMultTransposeMatrixfARB, glMultTransposeMatrixf);
GLIMU_ALIAS(glMultTransposeMatrixdARB, glMultTransposeMatrixd);

}  // namespace glimu::preload
