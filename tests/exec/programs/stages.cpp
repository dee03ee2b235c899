// What the stages do to a program's pictures, and to its state.
#include "program.hpp"

namespace gl_programs {
namespace {

Greys texels(GLenum target, std::size_t count) {
  Greys found(count, 77);
  glGetTexImage(target, 0, GL_RED, GL_UNSIGNED_BYTE, found.data());
  return found;
}

TEST_F(Program, DrawsTheReducedImageZoomedAndBlended) {
  draw({1, 1, 1, 1, 1});
  add_neighbours();
  glPixelZoom(2, 1);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  draw({10, 20, 40});
  glDisable(GL_CONVOLUTION_2D);
  EXPECT_THAT(reds(5), ElementsAre(31, 31, 61, 61, 1));
}

TEST_F(Special, BlursAColumn) {
  const std::array<GLfloat, 3> taps{0.25, 0.5, 0.25};
  glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 1, 3, GL_LUMINANCE, GL_FLOAT, taps.data());
  glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
  glEnable(GL_CONVOLUTION_2D);
  Greys column{40, 80, 160};
  glDrawPixels(1, 3, GL_LUMINANCE, GL_UNSIGNED_BYTE, column.data());
  glDisable(GL_CONVOLUTION_2D);
  glReadPixels(0, 0, 1, 3, GL_RED, GL_UNSIGNED_BYTE, column.data());
  EXPECT_THAT(column, ElementsAre(50, 90, 140));
}

TEST_F(Program, ScalesAndMapsOnceAndKeepsItsState) {
  const std::array<GLushort, 3> map{0, 257 * 30, 257 * 90};
  glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 3, map.data());
  glPixelTransferf(GL_RED_SCALE, 0.5);
  glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
  glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 2);
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
  const GLint buffer = bind_buffer(GL_PIXEL_UNPACK_BUFFER, {9, 255, 0});
  glDrawPixels(2, 1, GL_RED, GL_UNSIGNED_BYTE, nullptr);
  GLfloat scale = 0;
  glGetFloatv(GL_RED_SCALE, &scale);
  EXPECT_EQ(scale, 0.5);
  EXPECT_EQ(integer(GL_MAP_COLOR), 1);
  EXPECT_EQ(integer(GL_UNPACK_SKIP_PIXELS), 1);
  EXPECT_EQ(integer(GL_UNPACK_ALIGNMENT), 1);
  EXPECT_EQ(integer(GL_PIXEL_UNPACK_BUFFER_BINDING), buffer);
  glDrawPixels(3, 1, GL_RED, GL_UNSIGNED_BYTE, nullptr);
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION) << "the buffer is too small";
  glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
  EXPECT_THAT(reds(2), ElementsAre(60, 0)) << "drawn as 60, and read as half of twice that";
}

TEST_F(Program, ReadsTheReducedImageIntoAMappedBuffer) {
  draw({10, 20, 40});
  add_neighbours();
  EXPECT_THAT(reds(3), ElementsAre(30, 60, 77));
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
  constexpr GLbitfield kFlags = GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
  glBufferStorage(GL_PIXEL_PACK_BUFFER, 3, Greys(3, 9).data(), kFlags);
  const auto* mapped = static_cast<GLubyte*>(glMapBufferRange(GL_PIXEL_PACK_BUFFER, 0, 3, kFlags));
  glReadPixels(0, 0, 3, 1, GL_RED, GL_UNSIGNED_BYTE, offset(1));
  glFinish();
  EXPECT_THAT(Greys(mapped, mapped + 3), ElementsAre(9, 30, 60));
  EXPECT_EQ(integer(GL_COPY_READ_BUFFER_BINDING), 0);
  glReadPixels(0, 0, 3, 1, GL_RED, GL_UNSIGNED_BYTE, offset(2));
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION);
}

TEST_F(Program, ReadsALargeImageWithItsPadding) {
  glClearColor(0.2, 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  add_neighbours();
  glPixelStorei(GL_PACK_ALIGNMENT, 4);
  Greys image(std::size_t{64} * 64, 9);
  glReadPixels(0, 0, 64, 64, GL_RED, GL_UNSIGNED_BYTE, image.data());
  for (std::size_t i = 0; i < image.size(); ++i) ASSERT_EQ(image[i], i % 64 == 63 ? 9 : 102) << i;
}

TEST_F(Program, CopiesOverItsOwnSource) {
  draw({10, 20, 40, 80});
  add_neighbours();
  glWindowPos2i(1, 0);
  glCopyPixels(0, 0, 3, 1, GL_COLOR);
  glDisable(GL_CONVOLUTION_2D);
  EXPECT_THAT(reds(4), ElementsAre(10, 30, 60, 80));
}

TEST_F(Program, LoadsTexturesThroughTheFilterOfTheirDimensions) {
  const Greys greys{10, 20, 40};
  draw(greys);
  add_neighbours(GL_CONVOLUTION_1D);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 3, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys.data());
  EXPECT_THAT(texels(GL_TEXTURE_1D, 3), ElementsAre(30, 60, 77));
  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 0, 0, 3, 1, 0);
  EXPECT_THAT(texels(GL_TEXTURE_2D, 3), ElementsAre(10, 20, 40));

  add_neighbours();
  glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 3, 1, GL_RED, GL_UNSIGNED_BYTE, greys.data());
  EXPECT_THAT(texels(GL_TEXTURE_2D, 3), ElementsAre(10, 30, 60)) << "it fits once it is reduced";
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, 3, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, greys.data());
  glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 0, 0, 3, 1);
  EXPECT_THAT(texels(GL_TEXTURE_3D, 3), ElementsAre(30, 60, 40));
  for (const GLenum target : {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D}) {
    GLint width = 0;
    glTexImage2D(target, 0, GL_RGB8, 5, 1, 0, GL_RED, GL_UNSIGNED_BYTE, nullptr);
    glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &width);
    EXPECT_EQ(width, 4);
  }
}

TEST_F(Program, IsRefusedPartOfACompressedBlock) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, 8, 0, GL_RED, GL_BYTE,
               nullptr);
  count_into(1);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 3, 3);
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4);
  EXPECT_THAT(counts(), ElementsAre(16));
}

TEST_F(Program, UsesTheSgiAndExtNames) {
  look_up<PFNGLCOLORTABLESGIPROC>("glColorTableSGI")(GL_COLOR_TABLE_SGI, GL_LUMINANCE, 2,
                                                     GL_LUMINANCE, GL_UNSIGNED_BYTE, nullptr);
  look_up<PFNGLCOLORSUBTABLEEXTPROC>("glColorSubTableEXT")(GL_COLOR_TABLE_SGI, 0, 1, GL_LUMINANCE,
                                                           GL_UNSIGNED_BYTE, Greys{50}.data());
  const std::array<GLfloat, 3> taps{1, 3, 0.5};
  look_up<PFNGLSEPARABLEFILTER2DEXTPROC>("glSeparableFilter2DEXT")(
      GL_SEPARABLE_2D_EXT, GL_LUMINANCE, 2, 1, GL_LUMINANCE, GL_FLOAT, &taps[0], &taps[2]);
  std::array<GLfloat, 4> back{9, 9, 9, 9};
  look_up<PFNGLGETSEPARABLEFILTEREXTPROC>("glGetSeparableFilterEXT")(
      GL_SEPARABLE_2D_EXT, GL_LUMINANCE, GL_FLOAT, &back[2], &back[0], nullptr);
  EXPECT_THAT(back, ElementsAre(0.5, 9, 1, 3));
  glPushAttrib(GL_ENABLE_BIT);
  glEnable(GL_COLOR_TABLE_SGI);
  glEnable(GL_SEPARABLE_2D_EXT);
  draw({0, 255, 0});
  glPopAttrib();
  EXPECT_THAT(reds(2), ElementsAre(25, 75));
  look_up<PFNGLGETNCOLORTABLEARBPROC>("glGetnColorTableARB")(GL_COLOR_TABLE, GL_RED, GL_FLOAT, 7,
                                                             back.data());
  EXPECT_EQ(glGetError(), GL_INVALID_OPERATION);
}

TEST_F(Program, PushesAndPopsTheStagesAndTheMatrixMode) {
  glPushAttrib(GL_ALL_ATTRIB_BITS);
  glPixelTransferf(GL_RED_SCALE, 3);
  glPixelTransferi(GL_POST_CONVOLUTION_RED_SCALE, 5);
  glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
  glMatrixMode(GL_COLOR);
  glScaled(2, 1, 1);
  glPushMatrix();
  draw({10});
  EXPECT_EQ(integer(GL_POST_CONVOLUTION_RED_SCALE), 5);
  glPopAttrib();
  EXPECT_EQ(integer(GL_POST_CONVOLUTION_RED_SCALE), 1);
  EXPECT_EQ(integer(GL_MATRIX_MODE), GL_MODELVIEW);
  EXPECT_EQ(integer(GL_COLOR_MATRIX_STACK_DEPTH), 2);
  EXPECT_EQ(integer(GL_MODELVIEW_STACK_DEPTH), 1);
  GLint mode = 0;
  glGetConvolutionParameteriv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, &mode);
  EXPECT_EQ(mode, GL_REDUCE);
  EXPECT_EQ(red_at(0), 120) << "the matrix is no attribute";
  glPixelTransferf(GL_RED_SCALE, 1.5);
  EXPECT_EQ(red_at(0), 180);
}

TEST_F(Program, IsToldOnlyOfTheUnitsErrors) {
  std::vector<std::string> heard;
  glEnable(GL_DEBUG_OUTPUT);
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
  glResetMinmax(GL_HISTOGRAM);
  GLenum logged = 0;
  glGetDebugMessageLog(1, 0, &logged, nullptr, nullptr, nullptr, nullptr, nullptr);
  EXPECT_EQ(logged, GL_DEBUG_SOURCE_API);
  glDebugMessageCallback(
      [](GLenum source, GLenum type, GLuint, GLenum, GLsizei, const char* text, const void* list) {
        if (source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR)
          static_cast<std::vector<std::string>*>(const_cast<void*>(list))->emplace_back(text);
      },
      &heard);
  add_neighbours();
  draw({1, 2});
  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 0, 0, 3, 1, 0);
  reds(2);
  glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE);
  glDebugMessageControl(GL_DEBUG_SOURCE_API, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_FALSE);
  glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE);
  EXPECT_THAT(heard, ElementsAre("GL_TABLE_TOO_LARGE in glHistogram"));
  EXPECT_EQ(glGetError(), GL_INVALID_ENUM);
}

}  // namespace
}  // namespace gl_programs
