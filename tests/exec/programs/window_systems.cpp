// Contexts of GLX, EGL and OSMesa, for program.hpp.
#include <cstdlib>
#include <string_view>
#include <vector>

// Xlib's macros would break the headers above.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <GL/osmesa.h>

namespace gl_programs {
namespace {

constexpr int kSide = 64;

struct System {
  virtual ~System() = default;
  virtual void* create(void* sharer) = 0;
  virtual void use(void* context) = 0;
  virtual void destroy(void* context) = 0;
  virtual void* find(const char* name) = 0;
};

struct Glx : System {
  Glx() {
    XSetWindowAttributes style{};
    style.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
    window = XCreateWindow(display, root, 0, 0, kSide, kSide, 0, visual->depth, InputOutput,
                           visual->visual, CWColormap | CWBorderPixel, &style);
    XMapWindow(display, window);
  }
  void* create(void* sharer) override {
    return glXCreateContext(display, visual, static_cast<GLXContext>(sharer), True);
  }
  void use(void* context) override {
    glXMakeCurrent(display, window, static_cast<GLXContext>(context));
  }
  void destroy(void* context) override {
    glXDestroyContext(display, static_cast<GLXContext>(context));
  }
  void* find(const char* name) override {
    return reinterpret_cast<void*>(glXGetProcAddressARB(reinterpret_cast<const GLubyte*>(name)));
  }

  Display* display = XOpenDisplay(nullptr);
  Window root = DefaultRootWindow(display);
  std::vector<int> wishes{GLX_RGBA, GLX_RED_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, 0};
  XVisualInfo* visual = glXChooseVisual(display, DefaultScreen(display), wishes.data());
  Window window;
};

struct Egl : System {
  Egl() {
    const std::vector<EGLint> wishes{EGL_SURFACE_TYPE,
                                     EGL_PBUFFER_BIT,
                                     EGL_RENDERABLE_TYPE,
                                     EGL_OPENGL_BIT,
                                     EGL_RED_SIZE,
                                     8,
                                     EGL_ALPHA_SIZE,
                                     8,
                                     EGL_NONE};
    const std::vector<EGLint> size{EGL_WIDTH, kSide, EGL_HEIGHT, kSide, EGL_NONE};
    EGLint count = 0;
    eglInitialize(display, nullptr, nullptr);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(display, wishes.data(), &config, 1, &count);
    surface = eglCreatePbufferSurface(display, config, size.data());
  }
  void* create(void* sharer) override { return eglCreateContext(display, config, sharer, nullptr); }
  void use(void* context) override { eglMakeCurrent(display, surface, surface, context); }
  void destroy(void* context) override { eglDestroyContext(display, context); }
  void* find(const char* name) override { return reinterpret_cast<void*>(eglGetProcAddress(name)); }

  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  EGLConfig config = nullptr;
  EGLSurface surface;
};

struct OsMesa : System {
  void* create(void* sharer) override {
    return OSMesaCreateContext(OSMESA_RGBA, static_cast<OSMesaContext>(sharer));
  }
  void use(void* context) override {
    OSMesaMakeCurrent(static_cast<OSMesaContext>(context), frame.data(), GL_UNSIGNED_BYTE, kSide,
                      kSide);
  }
  void destroy(void* context) override {
    OSMesaDestroyContext(static_cast<OSMesaContext>(context));
  }
  void* find(const char* name) override {
    return reinterpret_cast<void*>(OSMesaGetProcAddress(name));
  }

  std::vector<GLuint> frame = std::vector<GLuint>(std::size_t{kSide} * kSide);
};

System& chosen() {
  const char* variable = std::getenv("WINDOW_SYSTEM");
  const std::string_view name = variable != nullptr ? variable : "";
  static System* const system = name == "egl"      ? static_cast<System*>(new Egl)
                                : name == "osmesa" ? static_cast<System*>(new OsMesa)
                                                   : new Glx;
  return *system;
}

}  // namespace

void make_current(void* context) { chosen().use(context); }
void destroy_context(void* context) { chosen().destroy(context); }
void* address_of(const char* name) { return chosen().find(name); }

void* make_context(void* sharer) {
  void* context = chosen().create(sharer);
  make_current(context);
  return context;
}

}  // namespace gl_programs
