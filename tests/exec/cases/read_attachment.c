/* The unit sees the read buffer at its own depth. Here that is a 16-bit attachment, beside an
   8-bit one that is the draw buffer. */
#include "case.h"

static void attach(GLenum attachment, GLenum format, const GLushort* reds) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, format, 2, 1, 0, GL_RED, GL_UNSIGNED_SHORT, reds);
  glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
}

int main(void) {
  const GLushort reds[2] = {1000, 40000};
  GLushort pixels[2] = {0}, range[2] = {0};
  GLuint frame;
  open_context();
  glGenFramebuffers(1, &frame);
  glBindFramebuffer(GL_FRAMEBUFFER, frame);
  attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, NULL);
  attach(GL_COLOR_ATTACHMENT1, GL_RGBA16, reds);
  require(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE, "16-bit buffers");
  glReadBuffer(GL_COLOR_ATTACHMENT1);
  glMinmax(GL_MINMAX, GL_RGB, GL_FALSE);
  glEnable(GL_MINMAX);

  glReadPixels(0, 0, 2, 1, GL_RED, GL_UNSIGNED_SHORT, pixels);
  EXPECT("pixels read", pixels, 1000, 40000);
  glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_UNSIGNED_SHORT, range);
  EXPECT("range of the read", range, 1000, 40000);

  glCopyPixels(0, 0, 2, 1, GL_COLOR);
  glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_UNSIGNED_SHORT, range);
  EXPECT("range of the copy", range, 1000, 40000);
  return finish();
}
