// Equalises an image's histogram with OpenGL's imaging subset. It knows nothing of glimu.
//
//   cc equalize.c -o equalize -lGL -lX11
//   glimu exec -- ./equalize result.pgm     (without a display: xvfb-run glimu exec ...)
//
// The left half of the result is a dull image, and the right half is that image equalised.
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <stdio.h>
#include <string.h>

enum { kSide = 256, kBins = 256 };

static int open_window(void) {
  Display* display = XOpenDisplay(NULL);
  int wanted[] = {GLX_RGBA, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, None};
  XVisualInfo* visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
  if (!visual) return 0;
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes = {.colormap =
                                         XCreateColormap(display, root, visual->visual, AllocNone)};
  const Window window = XCreateWindow(display, root, 0, 0, 2 * kSide, kSide, 0, visual->depth,
                                      InputOutput, visual->visual, CWColormap, &attributes);
  XMapWindow(display, window);
  return glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

// Draws the image at `x`, and prints the range of what was drawn.
static void draw(const char* title, int x, const GLubyte* image) {
  GLubyte range[2];
  glWindowPos2i(x, 0);
  glDrawPixels(kSide, kSide, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
  glGetMinmax(GL_MINMAX, GL_TRUE, GL_LUMINANCE, GL_UNSIGNED_BYTE, range);
  printf("%s: %d to %d\n", title, range[0], range[1]);
}

static int save(const char* path) {
  static GLubyte pixels[kSide][2 * kSide];
  glReadPixels(0, 0, 2 * kSide, kSide, GL_RED, GL_UNSIGNED_BYTE, pixels);
  FILE* file = fopen(path, "wb");
  if (!file) return 0;
  fprintf(file, "P5 %d %d 255\n", 2 * kSide, kSide);
  for (int y = kSide - 1; y >= 0; --y) fwrite(pixels[y], sizeof pixels[y], 1, file);
  return fclose(file) == 0;
}

int main(int argc, char** argv) {
  if (!open_window() || !strstr((const char*)glGetString(GL_EXTENSIONS), "GL_ARB_imaging")) {
    fputs("equalize: needs a display, and a GL with GL_ARB_imaging\n", stderr);
    return 1;
  }

  // Rings, in the greys from 100 to 139.
  static GLubyte image[kSide * kSide];
  for (int i = 0; i < kSide * kSide; ++i) {
    const int x = i % kSide - kSide / 2;
    const int y = i / kSide - kSide / 2;
    image[i] = 100 + (x * x + y * y) / 128 % 40;
  }

  glHistogram(GL_HISTOGRAM, kBins, GL_LUMINANCE, GL_FALSE);
  glMinmax(GL_MINMAX, GL_LUMINANCE, GL_FALSE);
  glEnable(GL_HISTOGRAM);
  glEnable(GL_MINMAX);
  draw("before", 0, image);

  // Each grey becomes the share of the pixels that are no brighter.
  GLuint counts[kBins];
  GLfloat map[kBins];
  glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_LUMINANCE, GL_UNSIGNED_INT, counts);
  GLuint darker = 0;
  for (int bin = 0; bin < kBins; ++bin)
    map[bin] = (GLfloat)(darker += counts[bin]) / (kSide * kSide);
  for (GLenum name = GL_PIXEL_MAP_R_TO_R; name <= GL_PIXEL_MAP_B_TO_B; ++name)
    glPixelMapfv(name, kBins, map);
  glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
  draw("after", kSide, image);

  glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
  glDisable(GL_HISTOGRAM);
  glDisable(GL_MINMAX);
  if (argc > 1 && !save(argv[1])) {
    perror(argv[1]);
    return 1;
  }
  return 0;
}
