#include "cosim/rtl_library.hpp"

#include <dlfcn.h>

#include <array>

#include "support/errors.hpp"

namespace glimu {

std::unique_ptr<Rtl> load_rtl(const Path& folder, std::string_view config, RtlBuild build,
                              std::uint32_t seed) {
  constexpr std::array<std::string_view, 3> kVariants{"fast", "traced", "coverage"};
  const std::string_view variant = kVariants[static_cast<std::size_t>(build)];
  const Path path = std::filesystem::absolute(folder) / fmt::format("{}-{}.so", config, variant);
  if (!std::filesystem::exists(path)) {
    throw InputError("{}: the {} build of configuration '{}' is missing; `make all-rtl` builds it",
                     path.string(), variant, config);
  }
  // The library stays loaded: reruns need it again, and Verilator keeps thread-local state in it.
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* factory = library != nullptr ? dlsym(library, kRtlFactoryName) : nullptr;
  if (factory == nullptr) throw InputError("cannot load the RTL: {}", dlerror());
  return std::unique_ptr<Rtl>(reinterpret_cast<RtlFactory*>(factory)(seed));
}

}  // namespace glimu
