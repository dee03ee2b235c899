// Small GL programs, which exec_test.cpp runs under `glimu exec`. They know nothing of glimu.
// WINDOW_SYSTEM in the environment chooses egl or osmesa in place of GLX.
#pragma once

#include <dlfcn.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <csignal>
#include <vector>

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

namespace gl_programs {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Greys = std::vector<GLubyte>;

/// Has 64 x 64 pixels, and shares its lists with `sharer`.
void* make_context(void* sharer = nullptr);
void make_current(void* context);
void destroy_context(void* context);
void* address_of(const char* name);

template <typename Function>
Function look_up(const char* name) {
  return reinterpret_cast<Function>(address_of(name));
}

class Program : public ::testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(context, nullptr);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glDisable(GL_DITHER);
    glClear(GL_COLOR_BUFFER_BIT);
  }

  void TearDown() override {
    EXPECT_EQ(glGetError(), GL_NO_ERROR);
    glFinish();
    destroy_context(context);
  }

  static void count_into(GLsizei width, GLboolean sink = GL_FALSE) {
    glHistogram(GL_HISTOGRAM, width, GL_LUMINANCE, sink);
    glEnable(GL_HISTOGRAM);
  }

  static std::vector<GLint> counts() {
    GLint width = 0;
    glGetHistogramParameteriv(GL_HISTOGRAM, GL_HISTOGRAM_WIDTH, &width);
    std::vector<GLint> bins(width);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_LUMINANCE, GL_INT, bins.data());
    return bins;
  }

  static void draw(const Greys& greys) {
    glDrawPixels(static_cast<GLsizei>(greys.size()), 1, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 greys.data());
  }

  /// The red values at the start of the bottom row. Bytes that the read does not write are 77.
  static Greys reds(GLsizei count) {
    Greys row(count, 77);
    glReadPixels(0, 0, count, 1, GL_RED, GL_UNSIGNED_BYTE, row.data());
    return row;
  }
  static GLubyte red_at(GLint x) { return reds(x + 1).back(); }

  static GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
  }

  /// Each pixel becomes the sum of itself and the next, so that a row loses one.
  static void add_neighbours(GLenum target = GL_CONVOLUTION_2D) {
    const std::array<GLfloat, 2> taps{1, 1};
    if (target == GL_CONVOLUTION_1D) {
      glConvolutionFilter1D(target, GL_LUMINANCE, 2, GL_LUMINANCE, GL_FLOAT, taps.data());
    } else {
      glConvolutionFilter2D(target, GL_LUMINANCE, 2, 1, GL_LUMINANCE, GL_FLOAT, taps.data());
    }
    glEnable(target);
  }

  static GLuint bind_buffer(GLenum target, const Greys& bytes) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
    return buffer;
  }

  // NOLINTNEXTLINE(performance-no-int-to-ptr): a buffer offset travels as a pointer.
  static void* offset(std::size_t bytes) { return reinterpret_cast<void*>(bytes); }

  void* context = make_context();
};

// Programs that exec_test.cpp runs one by one.
using Special = Program;

}  // namespace gl_programs
