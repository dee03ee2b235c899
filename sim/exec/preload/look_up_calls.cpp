// Gives our functions to a program that looks them up by name.
#include <dlfcn.h>

#include "preload/host.hpp"
#include "server/wire.hpp"

namespace glimu::preload {
namespace {

// A sanitizer calls dlsym to find the C library's functions, so this may use none of them.
bool looks_like_gl(const char* name) {
  const char* rest = name[0] == 'e' ? name + 1 : name;
  return (rest[0] == 'g' && rest[1] == 'l' && rest[2] >= 'A' && rest[2] <= 'Z') ||
         (name[0] == 'O' && name[1] == 'S' && name[2] == 'M');
}

// Looks a function up in the library that contains this address. Returns null if it is not there.
void* function_beside(const void* address, const char* name) {
  Dl_info wanted{};
  Dl_info found{};
  void* library =
      dladdr(address, &wanted) != 0 ? dlopen(wanted.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
  void* function = library != nullptr ? real_dlsym()(library, name) : nullptr;
  if (library != nullptr) dlclose(library);
  dlerror();  // hide a failed look-up from the program
  return dladdr(function, &found) != 0 && found.dli_fbase == wanted.dli_fbase ? function : nullptr;
}

void* own_function(const char* name) {
  if (name == nullptr || !looks_like_gl(name)) return nullptr;
  return function_beside(reinterpret_cast<void*>(&own_function), name);
}

// Returns our function if the caller should get it instead of the host's, or else null.
[[gnu::noinline]] void* stand_in(void* handle, const char* name, const void* caller) {
  void* ours = own_function(name);
  if (ours == nullptr) return nullptr;
  // A caller that defines this function too is a wrapper. If we would call that wrapper, it must
  // not call us back.
  if (void* wrapper = function_beside(caller, name);
      wrapper != nullptr && (handle == RTLD_NEXT || wrapper != real_dlsym()(RTLD_DEFAULT, name)))
    return nullptr;
  void* hosts = real_dlsym()(handle, name);
  if (hosts != nullptr && hosts != ours) note_library(name, hosts);
  const bool is_gl = name[0] == 'g' && name[2] != 'X';
  if (hosts == nullptr && is_gl) hosts = real_dlsym()(handle, "glGetString");
  dlerror();
  return hosts != nullptr ? ours : nullptr;
}

template <Name Finder>
void* find(const char* name) {
  void* function = own_function(name);
  return function != nullptr ? function : host<Finder, void*>(name);
}

}  // namespace

GLIMU_EXPORT void* glXGetProcAddressARB(const char* name) {
  return find<"glXGetProcAddressARB">(name);
}
GLIMU_ALIAS(glXGetProcAddress, glXGetProcAddressARB);
GLIMU_EXPORT void* eglGetProcAddress(const char* name) { return find<"eglGetProcAddress">(name); }
GLIMU_EXPORT void* OSMesaGetProcAddress(const char* name) {
  return find<"OSMesaGetProcAddress">(name);
}

// SDL, GLFW and apitrace open libGL themselves and look into it. The last line must stay a tail
// call, because RTLD_NEXT and RTLD_DEFAULT depend on who the caller is.
GLIMU_EXPORT void* dlsym(void* handle, const char* name) noexcept {
  if (handle != RTLD_DEFAULT && looks_like_gl(name)) {
    if (void* function = stand_in(handle, name, __builtin_return_address(0))) return function;
  }
  return real_dlsym()(handle, name);
}

// For a program whose launcher replaces ASAN_OPTIONS.
GLIMU_EXPORT const char* __asan_default_options() { return exec::kAsanOption; }

}  // namespace glimu::preload
