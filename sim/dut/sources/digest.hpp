// A file that was read, identified by a hash of its contents.
#pragma once

#include <string>
#include <string_view>

namespace glimu::design {

/// In hexadecimal.
std::string sha256(std::string_view bytes);

struct Source {
  std::string path, sha256;
  bool operator==(const Source&) const = default;
};

}  // namespace glimu::design
