/* Display lists that GLX creates itself work alongside the program's own. */
#include "case.h"

int main(void) {
  GLfloat position[4] = {0};
  open_context();
  start_four_bins();
  glNewList(1, GL_COMPILE);
  draw_greys();
  glEndList();
  const XFontStruct* font = XLoadQueryFont(display, "fixed");
  require(font != NULL, "a font");
  glXUseXFont(font->fid, 'a', 2, 2);
  glCallLists(3, GL_UNSIGNED_BYTE, "\1\2\3");
  glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
  expect_value("two letters move the position", position[0], 2 * font->max_bounds.width);
  expect_bins("bins", 1, 2, 3, 4);
  return finish();
}
