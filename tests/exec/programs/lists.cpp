// Display lists.
#include "program.hpp"

namespace gl_programs {
namespace {

TEST_F(Program, CompilesItsDataAndAppliesTheStateOfTheCall) {
  const GLuint list = glGenLists(1);
  Greys greys{9, 10, 20, 40};
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
  glNewList(list, GL_COMPILE);
  glDrawPixels(3, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys.data());
  EXPECT_EQ(integer(GL_LIST_INDEX), list);
  glEndList();
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
  std::ranges::fill(greys, 0);
  EXPECT_EQ(red_at(0), 0);
  glCallList(list);
  EXPECT_THAT(reds(3), ElementsAre(10, 20, 40));
  add_neighbours();
  glCallList(list);
  glDisable(GL_CONVOLUTION_2D);
  EXPECT_THAT(reds(3), ElementsAre(30, 60, 40));
}

TEST_F(Program, CallsSharedListsWithAttributesInside) {
  glNewList(11, GL_COMPILE);
  glPushAttrib(GL_ALL_ATTRIB_BITS);
  glCallList(12);
  glMatrixMode(GL_COLOR);
  glCallList(13);
  draw({10, 20, 40});
  glLoadIdentity();
  glPopAttrib();
  glEndList();
  glNewList(12, GL_COMPILE);
  add_neighbours();
  glEndList();
  glNewList(13, GL_COMPILE);
  glScalef(2, 1, 1);
  glEndList();

  void* other = make_context(context);
  glClear(GL_COLOR_BUFFER_BIT);
  glListBase(10);
  glCallLists(1, GL_2_BYTES, Greys{0, 1}.data());
  EXPECT_THAT(reds(3), ElementsAre(60, 120, 0));
  EXPECT_EQ(integer(GL_MATRIX_MODE), GL_MODELVIEW);
  glDeleteLists(12, 1);
  make_current(context);
  destroy_context(other);
  EXPECT_FALSE(glIsList(12));
  glCallList(11);
  EXPECT_THAT(reds(3), ElementsAre(20, 40, 80));
  EXPECT_GT(glGenLists(2), 13U);
}

TEST_F(Program, ReadsAndAsksAtOnceWhileCompiling) {
  count_into(1);
  glPixelTransferf(GL_RED_SCALE, 2);
  glNewList(1, GL_COMPILE_AND_EXECUTE);
  draw({10});
  glEndList();
  glNewList(2, GL_COMPILE);
  glHistogram(GL_PROXY_HISTOGRAM, 8, GL_RGB, GL_FALSE);
  glHistogram(GL_HISTOGRAM, 3, GL_RGB, GL_FALSE);
  glCallList(1);
  EXPECT_EQ(red_at(0), 40);
  EXPECT_THAT(counts(), ElementsAre(2));
  glEndList();
  GLint width = 0;
  glGetHistogramParameteriv(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH, &width);
  EXPECT_EQ(width, 8);
  EXPECT_EQ(glGetError(), GL_NO_ERROR);
  glCallList(2);
  EXPECT_EQ(glGetError(), GL_INVALID_VALUE) << "an error comes when the list is called";
  EXPECT_THAT(counts(), ElementsAre(1));
}

TEST_F(Program, CallsListsWithinAPrimitive) {
  glNewList(1, GL_COMPILE);
  glCallList(2);
  glVertex2f(1, 1);
  glEndList();
  glNewList(2, GL_COMPILE);
  glVertex2f(1, -1);
  glEndList();
  glViewport(0, 0, 64, 64);
  for (const GLenum mode : {GL_COMPILE, GL_COMPILE_AND_EXECUTE}) {
    glNewList(3, mode);
    glBegin(GL_QUADS);
    glColor3ub(mode == GL_COMPILE ? 50 : 60, 0, 0);
    glVertex2f(-1, -1);
    glCallList(1);
    glVertex2f(-1, 1);
    glEnd();
    glEndList();
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(3);
    EXPECT_THAT(reds(64), Each(mode == GL_COMPILE ? 50 : 60));
  }
}

TEST_F(Program, CallsListsThatHoldHalfOfAPrimitive) {
  glNewList(1, GL_COMPILE);
  glBegin(GL_QUADS);
  glEndList();
  glNewList(2, GL_COMPILE);
  glEnd();
  glEndList();
  glViewport(0, 0, 64, 64);
  glNewList(3, GL_COMPILE_AND_EXECUTE);
  glColor3ub(50, 0, 0);
  glCallList(1);
  for (const auto& [x, y] : {std::pair{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}) glVertex2i(x, y);
  glCallList(2);
  glPushMatrix();
  glEndList();
  glClear(GL_COLOR_BUFFER_BIT);
  glCallList(3);
  EXPECT_THAT(reds(64), Each(50));
  EXPECT_EQ(integer(GL_MODELVIEW_STACK_DEPTH), 3);
}

}  // namespace
}  // namespace gl_programs
