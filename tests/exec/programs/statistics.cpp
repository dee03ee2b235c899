// Histogram and minmax, and what a program needs around them.
#include "program.hpp"

namespace gl_programs {
namespace {

TEST_F(Program, DrawsAnOddImageAndResetsOnEveryFrame) {
  std::vector<GLubyte> image(std::size_t{599} * 401 * 3);
  std::vector<GLushort> expected(std::size_t{256} * 3);
  for (std::size_t i = 0; i < image.size(); ++i)
    ++expected[std::size_t{3} * (image[i] = i * i / 7 % 256) + i % 3];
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
  glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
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
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_BYTE, offset(1));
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
  for (const char* name : {"GL_ARB_imaging ", "GL_EXT_histogram ", "GL_EXT_convolution ",
                           "GL_SGI_color_table ", "GL_SGI_color_matrix ", "GL_ARB_multitexture "}) {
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
  void* other = make_context();
  EXPECT_FALSE(glIsEnabled(GL_HISTOGRAM));
  count_into(2);
  draw({255});
  EXPECT_THAT(counts(), ElementsAre(0, 1));
  make_current(context);
  destroy_context(other);
  EXPECT_THAT(counts(), ElementsAre(2));
}

TEST_F(Program, OpensTheLibraryItself) {
  void* library = dlopen("libGL.so.1", RTLD_LAZY);
  reinterpret_cast<decltype(&glEnable)>(dlsym(library, "glEnable"))(GL_MINMAX);
  EXPECT_TRUE(glIsEnabled(GL_MINMAX));
}

TEST_F(Special, UsesWhatIsNotServed) {
  count_into(1);
  const std::array<GLfloat, 4> pixel{2, 0, 0, 1};
  for (int twice = 0; twice < 2; ++twice) {
    glDrawPixels(1, 1, GL_RG, GL_FLOAT, pixel.data());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, pixel.data());
    look_up<PFNGLTEXTURESUBIMAGE2DEXTPROC>("glTextureSubImage2DEXT")(
        0, GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, pixel.data());
    glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 1000);
  }
  EXPECT_THAT(counts(), ElementsAre(2));

  GLuint frame = 0;
  glGenFramebuffers(1, &frame);
  glBindFramebuffer(GL_FRAMEBUFFER, frame);
  glBindTexture(GL_TEXTURE_2D, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, nullptr);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
  glClearBufferfv(GL_COLOR, 0, pixel.data());
  GLfloat red = 0;
  glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
}

TEST_F(Special, LeavesEveryStageIdle) {
  glDisable(GL_CONVOLUTION_2D);
  glPixelTransferf(GL_POST_CONVOLUTION_RED_SCALE, 1);
  glPushAttrib(GL_ALL_ATTRIB_BITS);
  glPixelTransferf(GL_RED_SCALE, 2);
  draw({10});
  glPopAttrib();
  EXPECT_FALSE(glIsEnabled(GL_HISTOGRAM));
  EXPECT_EQ(red_at(0), 20);
}

TEST_F(Special, Crashes) {
  count_into(8);
  draw({0, 60, 120, 0});
  EXPECT_THAT(counts(), ElementsAre(2, 0, 1, 1, 0, 0, 0, 0));
  std::raise(SIGKILL);
}

}  // namespace
}  // namespace gl_programs
