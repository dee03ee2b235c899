/* What the cases share: a current context with 64 x 64 pixels, ten grey pixels, and checks.
   The context is GLX's. With -DON_OSMESA it is OSMesa's, and with -DOWN_CONTEXT the program's. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 64 };
static int failures;

/* Ends the program if the host cannot set the case up. */
static inline void require(int held, const char* what) {
  if (!held) printf("cannot run without %s\n", what), exit(3);
}

static inline void compare(const char* what, double tolerance, int count, const double* expected,
                           const double* actual) {
  int right = 1;
  for (int i = 0; i < count; i++) right &= fabs(expected[i] - actual[i]) <= tolerance;
  printf("%s %s: expected", right ? "ok   " : "WRONG", what);
  for (int i = 0; i < count; i++) printf(" %g", expected[i]);
  printf(", actual");
  for (int i = 0; i < count; i++) printf(" %g", actual[i]);
  printf("\n");
  failures += !right;
}

/* Compares the start of an array of any type with the numbers that follow it. */
#define EXPECT_NEAR(what, tolerance, array, ...)                   \
  do {                                                             \
    const double expected_[] = {__VA_ARGS__};                      \
    enum { COUNT_ = sizeof expected_ / sizeof *expected_ };        \
    double actual_[COUNT_];                                        \
    for (int i_ = 0; i_ < COUNT_; i_++) actual_[i_] = (array)[i_]; \
    compare(what, tolerance, COUNT_, expected_, actual_);          \
  } while (0)
#define EXPECT(what, array, ...) EXPECT_NEAR(what, 0, array, __VA_ARGS__)

static inline void expect_value(const char* what, double actual, double expected) {
  compare(what, 0, 1, &expected, &actual);
}

/* The exit status. */
static inline int verdict(void) {
  if (failures == 0) puts("all right");
  return failures != 0;
}

/* Under either set of rules, four bins count these as 1 2 3 4. */
static const GLubyte GREYS[10] = {0, 72, 72, 140, 140, 140, 255, 255, 255, 255};

#ifndef OWN_CONTEXT
static inline void draw_greys(void) { glDrawPixels(10, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, GREYS); }

static inline void start_four_bins(void) {
  glHistogram(GL_HISTOGRAM, 4, GL_RGBA, GL_FALSE);
  glEnable(GL_HISTOGRAM);
}

/* Checks the red counts of four bins, and resets the table. */
static inline void expect_bins(const char* what, int first, int second, int third, int fourth) {
  GLuint bins[4] = {0};
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_INT, bins);
  EXPECT(what, bins, first, second, third, fourth);
}

static inline int finish(void) {
  glFinish(); /* Mesa 22's OSMesa can hang at exit while it is still drawing */
  expect_value("glGetError", glGetError(), GL_NO_ERROR);
  return verdict();
}

#ifdef ON_OSMESA
#include <GL/osmesa.h>

static inline void open_context(void) {
  static GLubyte frame[SIDE][SIDE][4];
  OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
  require(context && OSMesaMakeCurrent(context, frame, GL_UNSIGNED_BYTE, SIDE, SIDE), "OSMesa");
  glDisable(GL_DITHER);
}
#else
#include <GL/glx.h>

static Display* display;
static XVisualInfo* visual;
static Window window;

static inline void open_context(void) {
  int wishes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
  XInitThreads();
  require((display = XOpenDisplay(NULL)) != NULL, "a display");
  require((visual = glXChooseVisual(display, DefaultScreen(display), wishes)) != NULL, "a visual");
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes style = {.colormap = XCreateColormap(display, root, visual->visual, 0)};
  window = XCreateWindow(display, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput,
                         visual->visual, CWColormap | CWBorderPixel, &style);
  XMapWindow(display, window);
  require(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)), "GLX");
  glDisable(GL_DITHER);
}
#endif
#endif
