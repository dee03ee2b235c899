/* A pack buffer made by glBufferStorage takes a table, as it takes glReadPixels. The flag
   GL_DYNAMIC_STORAGE_BIT limits only glBufferSubData (ARB_buffer_storage). */
#include "case.h"

int main(void) {
  GLuint buffer, words[6] = {9, 9, 9, 9, 9, 9};
  GLubyte pixels[4];
  open_context();
  start_four_bins();
  draw_greys();
  glDisable(GL_HISTOGRAM);

  glGenBuffers(1, &buffer);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
  glBufferStorage(GL_PIXEL_PACK_BUFFER, sizeof words, words, GL_MAP_READ_BIT);
  glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_UNSIGNED_INT, (void*)4);
  glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof words, words);
  EXPECT("bins between untouched words", words, 9, 1, 2, 3, 4, 9);

  glReadPixels(0, 0, 4, 1, GL_RED, GL_UNSIGNED_BYTE, NULL);
  glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof pixels, pixels);
  EXPECT("pixels in the same buffer", pixels, 0, 72, 72, 140);
  return finish();
}
