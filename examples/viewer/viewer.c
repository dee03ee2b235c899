// Shows a moving picture through OpenGL's imaging subset, under its own histogram. It knows
// nothing of glimu.
//
//   cc viewer.c -o viewer -lGL -lX11 -lm
//   glimu exec --backend untimed -- ./viewer [KEYS [FRAMES]]
//
// The keys f, m and t switch the filter, the matrix and the table, and q quits. KEYS are pressed
// at the start. After FRAMES frames it ends, and it always prints its frame rate last.
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xutil.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

enum { kSide = 512, kBins = 64, kEntries = 256 };

static const struct {
  const char* name;
  GLfloat taps[9];
  GLfloat scale, bias;
} kFilters[] = {
    {"no filter", {0}, 1, 0},
    {"emboss", {-2, -1, 0, -1, 0, 1, 0, 1, 2}, 1, 0.5F},
    {"edges", {-1, -1, -1, -1, 8, -1, -1, -1, -1}, 2, 0},
    {"blur", {1, 2, 1, 2, 4, 2, 1, 2, 1}, 1.0F / 16, 0},
};

static const struct {
  const char* name;
  GLfloat columns[16];
} kMatrices[] = {
    {"no matrix", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}},
    {"sepia", {.39F, .35F, .27F, 0, .77F, .69F, .53F, 0, .19F, .17F, .13F, 0, 0, 0, 0, 1}},
    {"grey", {.3F, .3F, .3F, 0, .59F, .59F, .59F, 0, .11F, .11F, .11F, 0, 0, 0, 0, 1}},
    {"red for blue", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1}},
};

static const char* const kTables[] = {"no table", "negative", "four levels", "brighter"};

static Display* display;
static Window window;
static int filter, matrix, table;

static int open_window(void) {
  int wanted[] = {GLX_RGBA, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, None};
  display = XOpenDisplay(NULL);
  XVisualInfo* visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
  if (!visual) return 0;
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes style = {.event_mask = KeyPressMask};
  style.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
  window = XCreateWindow(display, root, 0, 0, kSide, kSide, 0, visual->depth, InputOutput,
                         visual->visual, CWColormap | CWEventMask, &style);
  Atom closing = XInternAtom(display, "WM_DELETE_WINDOW", False);
  XSetWMProtocols(display, window, &closing, 1);
  XMapWindow(display, window);
  return glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

static void set_stages(void) {
  glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT,
                        kFilters[filter].taps);
  glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
  for (GLenum c = 0; c < 3; ++c) {
    glPixelTransferf(GL_POST_CONVOLUTION_RED_SCALE + c, kFilters[filter].scale);
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS + c, kFilters[filter].bias);
  }
  (filter ? glEnable : glDisable)(GL_CONVOLUTION_2D);

  glMatrixMode(GL_COLOR);
  glLoadMatrixf(kMatrices[matrix].columns);
  glMatrixMode(GL_MODELVIEW);

  GLfloat entries[kEntries];
  for (int i = 0; i < kEntries; ++i) {
    const float x = (float)i / (kEntries - 1);
    entries[i] = table == 1 ? 1 - x : table == 2 ? roundf(3 * x) / 3 : sqrtf(x);
  }
  glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_LUMINANCE, kEntries, GL_LUMINANCE, GL_FLOAT,
               entries);
  (table ? glEnable : glDisable)(GL_POST_COLOR_MATRIX_COLOR_TABLE);

  char title[80];
  snprintf(title, sizeof title, "f: %s, m: %s, t: %s", kFilters[filter].name,
           kMatrices[matrix].name, kTables[table]);
  XStoreName(display, window, title);
  puts(title);
}

// Returns false if the key quits the program.
static int press(char key) {
  if (key == 'f') filter = (filter + 1) % COUNT(kFilters);
  if (key == 'm') matrix = (matrix + 1) % COUNT(kMatrices);
  if (key == 't') table = (table + 1) % COUNT(kTables);
  if (key != 0 && strchr("fmt", key)) set_stages();
  return key != 'q' && key != '\033';
}

static int take_events(void) {
  while (XPending(display)) {
    XEvent event;
    char key = 0;
    XNextEvent(display, &event);
    if (event.type == KeyPress) XLookupString(&event.xkey, &key, 1, NULL, NULL);
    if (event.type == ClientMessage || !press(key)) return 0;
  }
  return 1;
}

// Shaded balls on a coloured background. The picture is two identical frames, side by side.
static void paint(GLubyte (*picture)[2 * kSide][3]) {
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < 2 * kSide; ++x) {
      const float across = (float)(x % 128 - 64) / 50;
      const float up = (float)(y % 128 - 64) / 50;
      const float height = 1 - across * across - up * up;
      const float light = height > 0 ? 0.55F + 0.3F * (sqrtf(height) + up - across) / 1.2F : 0.4F;
      const int ball = height > 0 ? x % kSide / 128 + 5 * (y / 128) : 0;
      for (int c = 0; c < 3; ++c) {
        const float hue = height > 0 ? (float)ball : (float)y / 150;
        picture[y][x][c] = (GLubyte)(255 * light * (0.65F + 0.35F * sinf(hue + 2.1F * (float)c)));
      }
    }
  }
}

// Red, green and blue bars, which add up to white where they overlap.
static void draw_histogram(void) {
  GLfloat bins[kBins][3];
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGB, GL_FLOAT, bins);
  float highest = 1;
  for (int i = 0; i < 3 * kBins; ++i) highest = fmaxf(highest, bins[i / 3][i % 3]);
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glColor4f(0, 0, 0, 0.7F);
  glRectf(-0.95F, -0.95F, 0.05F, -0.45F);
  glBlendFunc(GL_ONE, GL_ONE);
  for (int i = 0; i < 3 * kBins; ++i) {
    const int bin = i / 3;
    const int c = i % 3;
    const float left = -0.93F + 0.96F * (float)bin / kBins;
    glColor3f(c == 0, c == 1, c == 2);
    glRectf(left, -0.93F, left + 0.96F / kBins, -0.93F + 0.46F * sqrtf(bins[bin][c] / highest));
  }
  glDisable(GL_BLEND);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char** argv) {
  if (!open_window() || !strstr((const char*)glGetString(GL_EXTENSIONS), "GL_ARB_imaging")) {
    fputs("viewer: needs a display, and a GL with GL_ARB_imaging\n", stderr);
    return 1;
  }
  static GLubyte picture[kSide][2 * kSide][3];
  paint(picture);
  glHistogram(GL_HISTOGRAM, kBins, GL_RGB, GL_FALSE);
  glEnable(GL_HISTOGRAM);
  set_stages();
  for (const char* key = argc > 1 ? argv[1] : ""; *key; ++key) press(*key);

  const int last = argc > 2 ? atoi(argv[2]) : -1;
  const double start = now();
  int frames = 0;
  for (; frames != last && take_events(); ++frames) {
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 2 * kSide);
    glWindowPos2i(0, 0);
    glDrawPixels(kSide, kSide, GL_RGB, GL_UNSIGNED_BYTE, picture[0][frames % kSide]);
    glPopClientAttrib();
    draw_histogram();
    glXSwapBuffers(display, window);
  }
  printf("%.1f frames a second\n", frames / (now() - start));
  return 0;
}
