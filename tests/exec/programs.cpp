// Small GL programs, which exec_test.cpp runs under `glimu exec`. They know nothing of glimu.
#include <dlfcn.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <csignal>
#include <vector>

// Xlib's macros would break the headers above.
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>

namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <typename Function>
Function look_up(const char* name) {
  return reinterpret_cast<Function>(glXGetProcAddressARB(reinterpret_cast<const GLubyte*>(name)));
}

class Program : public ::testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(display, nullptr);
    std::array wanted{GLX_RGBA, GLX_RED_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, 0};
    visual = glXChooseVisual(display, DefaultScreen(display), wanted.data());
    XSetWindowAttributes attributes{};
    attributes.colormap =
        XCreateColormap(display, DefaultRootWindow(display), visual->visual, AllocNone);
    window = XCreateWindow(display, DefaultRootWindow(display), 0, 0, 64, 64, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    context = make_context();
    glClear(GL_COLOR_BUFFER_BIT);
  }

  void TearDown() override { EXPECT_EQ(glGetError(), GL_NO_ERROR); }

  [[nodiscard]] GLXContext make_context() const {
    GLXContext made = glXCreateContext(display, visual, nullptr, True);
    glXMakeCurrent(display, window, made);
    return made;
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

  static void draw(const std::vector<GLubyte>& greys) {
    glDrawPixels(static_cast<GLsizei>(greys.size()), 1, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 greys.data());
  }

  static GLubyte red_at(GLint x) {
    GLubyte red = 77;
    glReadPixels(x, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &red);
    return red;
  }

  static GLuint bind_buffer(GLenum target, const std::vector<GLubyte>& bytes) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
    return buffer;
  }

  Display* display = XOpenDisplay(nullptr);
  XVisualInfo* visual = nullptr;
  Window window = 0;
  GLXContext context = nullptr;
};

// Those that exec_test.cpp runs one by one.
using Special = Program;

// NOLINTBEGIN(performance-no-int-to-ptr): a buffer offset travels as a pointer.
const void* offset(std::size_t bytes) { return reinterpret_cast<const void*>(bytes); }
// NOLINTEND(performance-no-int-to-ptr)

TEST_F(Program, DrawsAnOddImageAndResetsOnEveryFrame) {
  std::vector<GLubyte> image(std::size_t{599} * 401 * 3);
  std::vector<GLushort> expected(std::size_t{256} * 3);
  for (std::size_t i = 0; i < image.size(); ++i)
    ++expected[std::size_t{3} * (image[i] = i * i / 7 % 256) + i % 3];
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glHistogram(GL_HISTOGRAM, 256, GL_RGB, GL_FALSE);
  glEnable(GL_HISTOGRAM);
  for (int frame = 0; frame < 2; ++frame) {
    std::vector<GLushort> bins(expected.size());
    glDrawPixels(599, 401, GL_RGB, GL_UNSIGNED_BYTE, image.data());
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGB, GL_UNSIGNED_SHORT, bins.data());
    EXPECT_EQ(bins, expected);
  }
  EXPECT_EQ(red_at(2), image[6]);
}

TEST_F(Program, CopiesIntoASinkUnderExtNames) {
  glClearColor(1, 0, 0, 3.0F / 7);
  glClear(GL_COLOR_BUFFER_BIT);
  look_up<PFNGLHISTOGRAMEXTPROC>("glHistogramEXT")(GL_HISTOGRAM_EXT, 8, GL_ALPHA, GL_TRUE);
  glEnable(GL_HISTOGRAM_EXT);
  glPixelTransferf(GL_RED_SCALE, 0);
  glCopyPixels(0, 0, 10, 5, GL_COLOR);
  std::array<GLfloat, 8> bins{};
  look_up<PFNGLGETHISTOGRAMEXTPROC>("glGetHistogramEXT")(GL_HISTOGRAM_EXT, GL_FALSE, GL_ALPHA,
                                                         GL_FLOAT, bins.data());
  EXPECT_THAT(bins, ElementsAre(0, 0, 0, 50, 0, 0, 0, 0));
  glPixelTransferf(GL_RED_SCALE, 1);
  EXPECT_EQ(red_at(0), 77) << "a sink returns nothing";
  glDisable(GL_HISTOGRAM_EXT);
  EXPECT_EQ(red_at(0), 255) << "a sink draws nothing";
}

TEST_F(Program, LoadsPartOfATextureIntoALuminanceTable) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 4, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, nullptr);
  count_into(2);
  const std::vector<GLubyte> greys{9, 9, 9, 9, 9, 0, 255, 9, 9, 255, 255};
  glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys.data());
  EXPECT_THAT(counts(), ElementsAre(1, 3));
  for (const GLboolean sink : {GL_FALSE, GL_TRUE}) {
    count_into(2, sink);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 3, 2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys.data());
    EXPECT_EQ(glGetError(), GL_INVALID_VALUE);
    EXPECT_THAT(counts(), Each(0));
  }
}

TEST_F(Program, EnablesFirstAndReadsIntoAPackBuffer) {
  glEnable(GL_HISTOGRAM);
  draw({1});
  glHistogram(GL_HISTOGRAM, 1, GL_LUMINANCE, GL_FALSE);
  draw({1, 2, 3});
  bind_buffer(GL_PIXEL_PACK_BUFFER, {9, 9, 9});
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_INT, nullptr);
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION) << "the buffer is too small";
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_BYTE, const_cast<void*>(offset(1)));
  std::array<GLubyte, 3> bytes{};
  glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, 3, bytes.data());
  EXPECT_THAT(bytes, ElementsAre(9, 3, 9));
}

TEST_F(Program, HonoursUnpackBuffersTransferStateAndPackModes) {
  glEnable(GL_MINMAX);
  bind_buffer(GL_PIXEL_UNPACK_BUFFER, {255, 40, 100});
  glPixelTransferf(GL_RED_SCALE, 2);
  glDrawPixels(2, 1, GL_RED, GL_UNSIGNED_BYTE, offset(1));
  glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
  std::array<GLubyte, 3> range{7, 7, 7};
  const auto get = look_up<PFNGLGETNMINMAXARBPROC>("glGetnMinmaxARB");
  get(GL_MINMAX, GL_TRUE, GL_RED, GL_UNSIGNED_BYTE, 3, range.data());
  EXPECT_THAT(range, ElementsAre(7, 80, 200));

  // The frame buffer's 80 is scaled once more, and not twice.
  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0);
  get(GL_MINMAX, GL_TRUE, GL_RED, GL_UNSIGNED_BYTE, 3, range.data());
  EXPECT_THAT(range, ElementsAre(7, 160, 160));
}

TEST_F(Program, LooksUpColourIndices) {
  count_into(2);
  const std::array<GLfloat, 2> map{1, 0};
  glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, map.data());
  const std::array<GLubyte, 3> indices{0, 1, 2};
  glDrawPixels(3, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices.data());
  EXPECT_THAT(counts(), ElementsAre(1, 2));
}

TEST_F(Program, GetsZerosInATextureUnderASink) {
  count_into(2, GL_TRUE);
  std::vector<GLubyte> bytes(8, 200);
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
  glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
  EXPECT_THAT(bytes, Each(0));
  glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
  glRasterPos2i(9, 9);
  draw({1});
  EXPECT_THAT(counts(), ElementsAre(0, 2));
}

TEST_F(Program, FindsTheExtensionsInBothLists) {
  const std::string all = reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS));
  std::string listed;
  GLint count = 0;
  glGetIntegerv(GL_NUM_EXTENSIONS, &count);
  for (GLint i = 0; i < count; ++i)
    listed += reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i)) + std::string(" ");
  for (const char* name : {"GL_ARB_imaging ", "GL_EXT_histogram ", "GL_ARB_multitexture "}) {
    EXPECT_THAT(all, HasSubstr(name));
    EXPECT_THAT(listed, HasSubstr(name));
  }
}

TEST_F(Program, GetsTheFirstErrorOfEitherGl) {
  glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE);
  glEnable(0);
  EXPECT_EQ(glGetError(), GL_INVALID_VALUE);
  glEnable(0);
  glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE);
  EXPECT_EQ(glGetError(), GL_INVALID_ENUM);
  glBegin(GL_POINTS);
  glResetMinmax(GL_MINMAX);
  glEnd();
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION);
}

TEST_F(Program, PushesAndPopsTheEnables) {
  count_into(1);
  for (const GLbitfield mask : {GL_ENABLE_BIT, GL_PIXEL_MODE_BIT, GL_FOG_BIT}) {
    glPushAttrib(mask);
    glDisable(GL_HISTOGRAM);
    draw({1});
    glPopAttrib();
    EXPECT_EQ(glIsEnabled(GL_HISTOGRAM), mask != GL_FOG_BIT);
    draw({1});
  }
  EXPECT_THAT(counts(), ElementsAre(2));
}

TEST_F(Program, KeepsEachContextApart) {
  count_into(1);
  draw({1, 2});
  GLXContext other = make_context();
  EXPECT_FALSE(glIsEnabled(GL_HISTOGRAM));
  count_into(2);
  draw({255});
  EXPECT_THAT(counts(), ElementsAre(0, 1));
  glXMakeCurrent(display, window, context);
  glXDestroyContext(display, other);
  EXPECT_THAT(counts(), ElementsAre(2));
}

TEST_F(Program, OpensTheLibraryItself) {
  void* library = dlopen("libGL.so.1", RTLD_LAZY);
  reinterpret_cast<decltype(&glEnable)>(dlsym(library, "glEnable"))(GL_MINMAX);
  EXPECT_TRUE(glIsEnabled(GL_MINMAX));
}

TEST_F(Special, UsesWhatIsNotModelled) {
  const GLuint list = glGenLists(1);
  for (int twice = 0; twice < 2; ++twice) {
    glMatrixMode(GL_COLOR);
    glEnable(GL_COLOR_TABLE);
    glEnable(GL_CONVOLUTION_2D);
    glNewList(list, GL_COMPILE);
    glResetHistogram(GL_HISTOGRAM);
    draw({1});
    glEndList();
    count_into(1);
    glCallList(list);
    glDrawPixels(1, 1, GL_RG, GL_UNSIGNED_BYTE, &list);
    GLuint pixel = 0;
    look_up<PFNGLREADNPIXELSARBPROC>("glReadnPixelsARB")(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 4,
                                                         &pixel);
  }
  EXPECT_THAT(counts(), ElementsAre(0));
  glGetError();
}

TEST_F(Special, Crashes) {
  count_into(8);
  draw({0, 60, 120, 0});
  EXPECT_THAT(counts(), ElementsAre(2, 0, 1, 1, 0, 0, 0, 0));
  std::raise(SIGKILL);
}

}  // namespace
