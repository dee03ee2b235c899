#include "preload/host.hpp"

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <string>

namespace glimu::preload {
namespace {

struct Library {
  System system;
  std::string_view prefix;  // of its own functions
  const char* file;
  const char* finder;
  std::atomic<void*> handle = nullptr;
};

constinit std::array<Library, 3> libraries{{
    {System::kGlx, "glX", "libGL.so.1", "glXGetProcAddressARB"},
    {System::kEgl, "egl", "libEGL.so.1", "eglGetProcAddress"},
    {System::kOsMesa, "OSMesa", "libOSMesa.so.8", "OSMesaGetProcAddress"},
}};

Library* library_of(std::string_view name) {
  auto* found = std::ranges::find_if(
      libraries, [&](const Library& library) { return name.starts_with(library.prefix); });
  return found != libraries.end() ? found : nullptr;
}

// We keep pointers into the library, so it must stay loaded even if the program closes it.
void* pinned_library_with(void* function) {
  Dl_info info{};
  if (function == nullptr || dladdr(function, &info) == 0) return nullptr;
  return dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

void* find_in(Library& library, const char* name) {
  if (library.handle == nullptr)
    library.handle = pinned_library_with(real_dlsym()(RTLD_NEXT, library.finder));
  if (library.handle == nullptr) library.handle = dlopen(library.file, RTLD_LAZY | RTLD_NODELETE);
  if (library.handle == nullptr) return nullptr;
  if (void* function = real_dlsym()(library.handle, name)) return function;
  void* finder = real_dlsym()(library.handle, library.finder);
  return finder != nullptr ? reinterpret_cast<void* (*)(const char*)>(finder)(name) : nullptr;
}

// OSMesa has a GL of its own, under the same names as the one that GLX and EGL share.
bool suits_context(void* function) {
  void* library = pinned_library_with(function);
  const bool is_osmesa =
      library != nullptr && real_dlsym()(library, "OSMesaMakeCurrent") != nullptr;
  return is_osmesa == (current_system == System::kOsMesa);
}

std::uintptr_t do_nothing() { return 0; }

}  // namespace

Dlsym* real_dlsym() {
  static constinit std::atomic<void*> function = nullptr;
  if (function == nullptr) function = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  return reinterpret_cast<Dlsym*>(function.load());
}

void note_library(const char* name, void* function) {
  Library* library = library_of(name);
  if (library != nullptr && library->handle == nullptr)
    library->handle = pinned_library_with(function);
}

void* host_function(const char* name) {
  Library* library = library_of(name);
  void* function = real_dlsym()(RTLD_NEXT, name);
  if (library == nullptr && current_system == System::kNone) {
    // Without a context, GL itself also does nothing.
    if (function == nullptr) function = reinterpret_cast<void*>(&do_nothing);
  } else if (library == nullptr && (function == nullptr || !suits_context(function))) {
    function = find_in(*std::ranges::find(libraries, current_system, &Library::system), name);
  } else if (function == nullptr) {
    function = find_in(*library, name);
  }
  if (function == nullptr) give_up(std::string("the host's GL has no ") + name);
  pinned_library_with(function);
  dlerror();  // hide our failed look-ups from the program
  return function;
}

void say_once(std::string_view message) {
  static std::mutex mutex;
  static auto& said = *new std::set<std::string, std::less<>>;  // GL may be called during exit
  const std::scoped_lock lock(mutex);
  const auto [text, is_new] = said.emplace(message);
  if (is_new) std::fprintf(stderr, "glimu: warning: %s\n", text->c_str());
}

void give_up(std::string_view reason) {
  std::fprintf(stderr, "glimu: %s\n", std::string(reason).c_str());
  std::_Exit(2);
}

}  // namespace glimu::preload
