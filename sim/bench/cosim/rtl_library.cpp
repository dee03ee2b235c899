#include "cosim/rtl_library.hpp"

#include <dlfcn.h>

#include <map>

#include "support/errors.hpp"

namespace glimu {
namespace {

RtlFactory* load(const Path& path, std::string_view config) {
  if (!exists(path)) {
    throw InputError(
        "{}: this build of configuration '{}' is missing; `glimu verify SOURCE --config {}` builds "
        "RTL into a folder under its --out, which --rtl can name",
        path.string(), config, config);
  }
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw InputError("cannot load the RTL: {}", dlerror());
  void* factory = dlsym(library, kRtlFactoryName);
  if (factory == nullptr)
    throw InputError("{}: another version of glimu built this; build it again", path.string());
  return reinterpret_cast<RtlFactory*>(factory);
}

}  // namespace

std::unique_ptr<Rtl> load_rtl(const Path& folder, std::string_view config, RtlBuild build,
                              std::uint32_t seed) {
  // A library stays loaded: reruns need it again, and Verilator keeps thread-local state in it.
  static std::map<Path, RtlFactory*> loaded;
  const Path path = design::library_path(std::filesystem::absolute(folder), config, build);
  RtlFactory*& factory = loaded[path];
  if (factory == nullptr) {
    design::refresh(folder, config, build);
    factory = load(path, config);
  }
  return std::unique_ptr<Rtl>(factory(seed));
}

}  // namespace glimu
