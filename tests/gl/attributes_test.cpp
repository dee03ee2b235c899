#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(Attributes, EachGroupRestoresItsOwnStateAlone) {
  EXPECT_EQ(problems_untimed(R"(
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT | GL_COLOR_BUFFER_BIT)
    glPushAttrib(GL_PIXEL_MODE_BIT)
    glPixelTransferf(GL_RED_BIAS, 1)
    glPopAttrib()
    glEnable(GL_MINMAX)
    glPixelTransferf(GL_RED_SCALE, 2)
    glWindowPos2i(1, 0)
    glClearColor(1, 1, 1, 1)
    glPopAttrib()
    glIsEnabled(GL_MINMAX) == GL_FALSE
    glClear(GL_COLOR_BUFFER_BIT)
    glDrawPixels(1, 1, GL_ABGR_EXT, GL_UNSIGNED_BYTE, {1, 2, 3, 4})
    glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE) == {16, 3, 2, 1, 4{0}}
    glPopAttrib()
    glGetError() == GL_STACK_UNDERFLOW
  )"),
            "");
}

}  // namespace
}  // namespace glimu::test
