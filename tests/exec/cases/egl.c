/* A program without a display, which links only libEGL and asks it for every GL function. */
#define OWN_CONTEXT
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <string.h>

#include "case.h"

#define GL(name) ((__typeof__(&gl##name))eglGetProcAddress("gl" #name))

static void open_pbuffer(void) {
  const EGLint wishes[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                           EGL_NONE};
  const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  EGLConfig config;
  EGLint count = 0;
  require(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API), "EGL");
  require(eglChooseConfig(display, wishes, &config, 1, &count) && count == 1, "a configuration");
  EGLSurface surface = eglCreatePbufferSurface(display, config, size);
  EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
  require(eglMakeCurrent(display, surface, surface, context), "a pbuffer");
}

int main(void) {
  GLuint bins[4] = {0};
  open_pbuffer();
  const char* extensions = (const char*)GL(GetString)(GL_EXTENSIONS);
  expect_value("GL_ARB_imaging is listed", strstr(extensions, "GL_ARB_imaging") != NULL, 1);
  GL(Histogram)(GL_HISTOGRAM, 4, GL_RGBA, GL_FALSE);
  GL(Enable)(GL_HISTOGRAM);
  GL(DrawPixels)(10, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, GREYS);
  GL(GetHistogram)(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_INT, bins);
  EXPECT("bins", bins, 1, 2, 3, 4);
  expect_value("glGetError", GL(GetError)(), GL_NO_ERROR);
  return verdict();
}
