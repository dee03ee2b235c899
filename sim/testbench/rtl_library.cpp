#include "testbench/rtl_library.hpp"

#include <dlfcn.h>

#include <map>

#include "library/home.hpp"
#include "support/errors.hpp"

namespace glimu {
namespace {

RtlFactory* load(const Path& path, const Description& unit) {
  if (!exists(path)) {
    throw InputError(
        "{}: this build of configuration '{}' is missing; `glimu verify SOURCE{}` builds "
        "RTL into a folder under its --out, which --rtl can name",
        path.string(), unit.name, unit.options());
  }
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw InputError("cannot load the RTL: {}", dlerror());
  void* factory = dlsym(library, kRtlFactoryName);
  if (factory == nullptr)
    throw InputError("{}: another version of glimu built this; build it again", path.string());
  return reinterpret_cast<RtlFactory*>(factory);
}

struct Library {
  RtlFactory* factory;
  std::string base;
};

const Library& library_for(const Setup& setup) {
  // A library stays loaded: reruns need it again, and Verilator keeps thread-local state in it.
  static std::map<Path, Library> loaded;
  const std::string name = setup.unit.build_name();
  const Path key = design::library_path(absolute(setup.rtl_folder), name, setup.build);
  if (!loaded.contains(key)) {
    const Path folder = builds_of(setup);
    design::refresh(folder, setup.unit, setup.build, setup.mute_builds);
    loaded[key] = {load(design::library_path(absolute(folder), name, setup.build), setup.unit),
                   design::design_in(folder).value_or(design::Design()).base};
  }
  return loaded[key];
}

}  // namespace

void prepare_rtl(const Setup& setup) { library_for(setup); }

bool can_draw(const Setup& setup) {
  if (!has_rtl(setup.backend) || setup.unit.config.lanes == 1) return true;
  prepare_rtl(setup);
  return ports_of(setup).contains("s_axis_tkeep");
}

std::unique_ptr<Rtl> load_rtl(const Setup& setup) {
  const Library& library = library_for(setup);
  return std::unique_ptr<Rtl>(
      library.factory({setup.seed, setup.plusargs, library.base, setup.mute_rtl}));
}

}  // namespace glimu
