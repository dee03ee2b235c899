#include "support/installation.hpp"

#include <cerrno>

#include "support/quoting.hpp"

namespace glimu {

namespace fs = std::filesystem;

std::string program_name() { return shell_quoted(program_invocation_name); }

Path library_folder() {
  const Path beside = fs::read_symlink("/proc/self/exe").parent_path();
  const Path built = beside / "lib/glimu";
  return fs::is_directory(built) ? built : beside.parent_path() / "lib/glimu";
}

Path data_folder() { return library_folder().parent_path().parent_path() / "share/glimu"; }

}  // namespace glimu
