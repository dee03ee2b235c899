// Finds the host's functions for us, and ours for a program that looks them up by name.
#include "preload/host.hpp"

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <string>

namespace glimu::preload {
namespace {

using Dlsym = void*(void*, const char*);

Dlsym* real_dlsym() {
  static void* const function = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  return reinterpret_cast<Dlsym*>(function);
}

// This library links no GL, so the only GL functions that it has are its own.
void* own_function(const char* name) {
  if (!std::string_view(name).starts_with("gl") || name[2] < 'A' || name[2] > 'Z') return nullptr;
  static void* const self = [] {
    Dl_info info{};
    dladdr(reinterpret_cast<void*>(&host_function), &info);
    return dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  }();
  void* function = real_dlsym()(self, name);
  dlerror();  // that the name is not ours is no error of the program's
  return function;
}

}  // namespace

void* host_function(const char* name) {
  void* function = real_dlsym()(RTLD_NEXT, name);
  if (function != nullptr) return function;
  static void* const library =
      dlopen("libGL.so.1", RTLD_LAZY);  // the program has it, but in private
  if (library != nullptr) function = real_dlsym()(library, name);
  if (function == nullptr) give_up(std::string("the host's GL has no ") + name);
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

GLIMU_EXPORT void* glXGetProcAddressARB(const char* name) {
  void* function = own_function(name);
  return function != nullptr ? function : host<"glXGetProcAddressARB", void*>(name);
}
GLIMU_ALIAS(glXGetProcAddress, glXGetProcAddressARB);

// SDL, GLFW and apitrace open libGL themselves and look into it. The last line must stay a tail
// call, because RTLD_NEXT depends on who the caller is.
GLIMU_EXPORT void* dlsym(void* handle, const char* name) noexcept {
  void* function = own_function(name);
  if (function != nullptr && handle != RTLD_NEXT && real_dlsym()(handle, name) != nullptr)
    return function;
  return real_dlsym()(handle, name);
}

}  // namespace glimu::preload
