#include "preload/context.hpp"

#include <map>
#include <mutex>

namespace glimu::preload {
namespace {

std::mutex contexts_mutex;

std::map<void*, Context>& contexts() {
  static auto& all = *new std::map<void*, Context>;  // GL may be called during exit
  return all;
}

void* current_handle() { return host<"glXGetCurrentContext", void*>(); }

// The host may give a new context the handle of an old one.
void* created(void* handle) {
  Context::forget(handle);
  return handle;
}

}  // namespace

Context* Context::current() {
  void* handle = current_handle();
  if (handle == nullptr) return nullptr;
  const std::scoped_lock lock(contexts_mutex);
  return &contexts()[handle];
}

void Context::forget(void* handle) {
  const std::scoped_lock lock(contexts_mutex);
  contexts().erase(handle);
}

void Context::collect_host_error() {
  // Between glBegin and glEnd, asking would itself be an error.
  const Enum error = in_primitive ? GL_NO_ERROR : host<"glGetError", Enum>();
  if (error_ == GL_NO_ERROR) error_ = error;
}

void Context::raise(Enum error) {
  if (error == GL_NO_ERROR) return;
  collect_host_error();
  if (error_ == GL_NO_ERROR) error_ = error;
}

Enum Context::take_error() {
  collect_host_error();
  return std::exchange(error_, GL_NO_ERROR);
}

void Context::quietly(const std::function<void()>& work) {
  collect_host_error();
  work();
  host<"glGetError", Enum>();
}

bool Context::accepted(const std::function<void()>& work) {
  collect_host_error();
  work();
  const Enum error = host<"glGetError", Enum>();
  raise(error);
  return error == GL_NO_ERROR;
}

bool Context::admits(std::string_view command, bool is_query) {
  if (list_mode != 0 && !is_query) {
    say_once(std::string(command) +
             " in a display list is not modelled: calling the list will not repeat it");
    if (only_compiling()) return false;
  }
  if (in_primitive) raise(GL_INVALID_OPERATION);
  return !in_primitive;
}

void Context::set_enabled(std::size_t stage, bool value) {
  if (std::exchange(enabled[stage], value) != value)
    unit.call(value ? "glEnable" : "glDisable", {static_cast<double>(kStages[stage])});
}

GLIMU_EXPORT void* glXCreateContext(void* display, void* visual, void* share, int direct) {
  return created(host<"glXCreateContext", void*>(display, visual, share, direct));
}

GLIMU_EXPORT void* glXCreateNewContext(void* display, void* config, int type, void* share,
                                       int direct) {
  return created(host<"glXCreateNewContext", void*>(display, config, type, share, direct));
}

GLIMU_EXPORT void* glXCreateContextAttribsARB(void* display, void* config, void* share, int direct,
                                              const int* attributes) {
  return created(
      host<"glXCreateContextAttribsARB", void*>(display, config, share, direct, attributes));
}

// A context that is current lives on until it no longer is.
GLIMU_EXPORT void glXDestroyContext(void* display, void* handle) {
  if (handle != current_handle()) Context::forget(handle);
  host<"glXDestroyContext">(display, handle);
}

}  // namespace glimu::preload
