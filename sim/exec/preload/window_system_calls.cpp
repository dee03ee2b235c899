// GLX, EGL and OSMesa: which contexts there are, and which is current.
#include <map>
#include <memory>
#include <mutex>

#include "preload/context.hpp"

namespace glimu::preload {
namespace {

using Handle = void*;

// A context lives as long as it has a handle, or is current to some thread.
struct Contexts {
  std::mutex mutex;
  std::map<Handle, std::shared_ptr<Context>> by_handle;  // null for OpenGL ES
  // Not thread_local, which would be destroyed before the program's exit handlers run.
  std::map<const void*, std::pair<Handle, std::shared_ptr<Context>>> by_thread;
};

Contexts& contexts() {
  static auto& all = *new Contexts;
  return all;
}

const void* this_thread() { return &Context::current; }

Handle created(Handle handle, Handle sharer, bool served = true) {
  if (handle == nullptr) return handle;
  Contexts& all = contexts();
  const std::scoped_lock lock(all.mutex);
  const auto shared = all.by_handle.find(sharer);
  const Context* other = shared != all.by_handle.end() ? shared->second.get() : nullptr;
  all.by_handle[handle] = served ? std::make_shared<Context>(other) : nullptr;
  if (served) announce_presence();
  return handle;
}

void destroyed(Handle handle) {
  const std::scoped_lock lock(contexts().mutex);
  contexts().by_handle.erase(handle);
}

void make_current(System system, Handle handle) {
  if (handle == nullptr && system != current_system) return;
  Contexts& all = contexts();
  const std::scoped_lock lock(all.mutex);
  auto& [own_handle, own] = all.by_thread[this_thread()];
  if (const auto found = all.by_handle.find(handle); found != all.by_handle.end()) {
    own = found->second;
  } else if (handle != own_handle) {
    own = nullptr;
  }
  own_handle = handle;
  Context::current = own.get();
  current_system = handle != nullptr ? system : System::kNone;
}

template <typename Result>
Result made_current(Result success, System system, Handle handle) {
  if (success != 0) make_current(system, handle);
  return success;
}

}  // namespace

GLIMU_EXPORT Handle glXCreateContext(void* display, void* visual, Handle sharer, int direct) {
  return created(host<"glXCreateContext", Handle>(display, visual, sharer, direct), sharer);
}
GLIMU_EXPORT Handle glXCreateNewContext(void* display, void* config, int type, Handle sharer,
                                        int direct) {
  return created(host<"glXCreateNewContext", Handle>(display, config, type, sharer, direct),
                 sharer);
}
GLIMU_ALIAS(glXCreateContextWithConfigSGIX, glXCreateNewContext);
GLIMU_EXPORT Handle glXCreateContextAttribsARB(void* display, void* config, Handle sharer,
                                               int direct, const int* attributes) {
  constexpr int kProfileMask = 0x9126;
  constexpr int kEsProfile = 4;
  bool is_es = false;
  for (const int* pair = attributes; pair != nullptr && pair[0] != 0; pair += 2)
    is_es = is_es || (pair[0] == kProfileMask && pair[1] == kEsProfile);
  return created(
      host<"glXCreateContextAttribsARB", Handle>(display, config, sharer, direct, attributes),
      sharer, !is_es);
}
GLIMU_EXPORT void glXDestroyContext(void* display, Handle handle) {
  destroyed(handle);
  host<"glXDestroyContext">(display, handle);
}
GLIMU_EXPORT int glXMakeCurrent(void* display, std::uintptr_t drawable, Handle handle) {
  return made_current(host<"glXMakeCurrent", int>(display, drawable, handle), System::kGlx, handle);
}
GLIMU_EXPORT int glXMakeContextCurrent(void* display, std::uintptr_t draw, std::uintptr_t read,
                                       Handle handle) {
  return made_current(host<"glXMakeContextCurrent", int>(display, draw, read, handle), System::kGlx,
                      handle);
}
GLIMU_ALIAS(glXMakeCurrentReadSGI, glXMakeContextCurrent);
GLIMU_EXPORT void glXCopyContext(void* display, Handle from, Handle to, std::uintptr_t mask) {
  if ((mask & (GL_ENABLE_BIT | GL_PIXEL_MODE_BIT)) != 0)
    say_once("glXCopyContext is not served: it copies none of the imaging state");
  host<"glXCopyContext">(display, from, to, mask);
}

GLIMU_EXPORT Handle eglCreateContext(void* display, void* config, Handle sharer,
                                     const Int* attributes) {
  constexpr Enum kDesktopGl = 0x30A2;
  const bool is_desktop = host<"eglQueryAPI", Enum>() == kDesktopGl;
  return created(host<"eglCreateContext", Handle>(display, config, sharer, attributes), sharer,
                 is_desktop);
}
GLIMU_EXPORT Enum eglDestroyContext(void* display, Handle handle) {
  destroyed(handle);
  return host<"eglDestroyContext", Enum>(display, handle);
}
GLIMU_EXPORT Enum eglMakeCurrent(void* display, void* draw, void* read, Handle handle) {
  return made_current(host<"eglMakeCurrent", Enum>(display, draw, read, handle), System::kEgl,
                      handle);
}
GLIMU_EXPORT Enum eglReleaseThread() {
  return made_current(host<"eglReleaseThread", Enum>(), System::kEgl, nullptr);
}

GLIMU_EXPORT Handle OSMesaCreateContext(Enum format, Handle sharer) {
  return created(host<"OSMesaCreateContext", Handle>(format, sharer), sharer);
}
GLIMU_EXPORT Handle OSMesaCreateContextExt(Enum format, Int depth, Int stencil, Int accumulator,
                                           Handle sharer) {
  return created(
      host<"OSMesaCreateContextExt", Handle>(format, depth, stencil, accumulator, sharer), sharer);
}
GLIMU_EXPORT Handle OSMesaCreateContextAttribs(const int* attributes, Handle sharer) {
  return created(host<"OSMesaCreateContextAttribs", Handle>(attributes, sharer), sharer);
}
// OSMesa does not wait until the context is released.
GLIMU_EXPORT void OSMesaDestroyContext(Handle handle) {
  if (handle == host<"OSMesaGetCurrentContext", Handle>()) make_current(System::kOsMesa, nullptr);
  destroyed(handle);
  host<"OSMesaDestroyContext">(handle);
}
GLIMU_EXPORT Boolean OSMesaMakeCurrent(Handle handle, void* buffer, Enum type, Int width,
                                       Int height) {
  return made_current(host<"OSMesaMakeCurrent", Boolean>(handle, buffer, type, width, height),
                      System::kOsMesa, handle);
}

}  // namespace glimu::preload
