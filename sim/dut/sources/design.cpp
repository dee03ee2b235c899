#include "sources/design.hpp"

#include <algorithm>

namespace glimu::design {

Path tidied(const Path& path) {
  Path result;
  for (const Path& part : path) {
    if (part != "." && !part.empty()) result /= part;
  }
  return result;
}

Path Design::path_of(const Path& path) const { return tidied(base / path); }

bool Design::has_sources() const {
  return std::ranges::any_of(
      inputs, [](const Input& input) { return input.option != "-I" && input.option != "-D"; });
}

}  // namespace glimu::design
