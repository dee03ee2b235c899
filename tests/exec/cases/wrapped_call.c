/* A program that wraps a GL function, as tracers and profilers do. RTLD_NEXT must give it the
   function that it would have called without its wrapper. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "case.h"

static int draws;

void glDrawPixels(GLsizei width, GLsizei height, GLenum format, GLenum type, const void* pixels) {
  __typeof__(&glDrawPixels) next = (__typeof__(&glDrawPixels))dlsym(RTLD_NEXT, "glDrawPixels");
  require(next != NULL, "a glDrawPixels after the program's own");
  require(++draws == 1, "a GL that leaves the program's wrapper alone");
  next(width, height, format, type, pixels);
}

int main(void) {
  open_context();
  start_four_bins();
  draw_greys();
  expect_value("draws through the wrapper", draws, 1);
  expect_bins("bins", 1, 2, 3, 4);
  return finish();
}
