/* A context that is destroyed while it is current to any thread lives on, with all its state,
   until it is released (GLX 1.4, section 3.3.7). */
#include <pthread.h>

#include "case.h"

static void* destroy(void* context) {
  glXDestroyContext(display, context);
  return NULL;
}

static void count_around_destruction(int from_another_thread) {
  GLXContext context = glXCreateContext(display, visual, NULL, True);
  pthread_t thread;
  glXMakeCurrent(display, window, context);
  glEnable(GL_FOG);
  start_four_bins();
  draw_greys();
  if (from_another_thread) {
    pthread_create(&thread, NULL, destroy, context);
    pthread_join(thread, NULL);
  } else {
    destroy(context);
  }
  draw_greys();
  expect_value("the host's state lives on", glIsEnabled(GL_FOG), 1);
  expect_bins(from_another_thread ? "destroyed by another thread" : "destroyed by its own thread",
              2, 4, 6, 8);
}

int main(void) {
  open_context();
  count_around_destruction(0);
  count_around_destruction(1);
  return finish();
}
