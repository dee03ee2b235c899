// A `#` starts a comment, but C's #if, #include and #define would change which calls run.
#pragma once

#include <optional>
#include <string_view>

#include "script/source.hpp"

namespace glimu::script {

class CDirectives {
 public:
  explicit CDirectives(std::string_view text) : text_(text) {}

  /// Throws Mistake if this `#` starts such a directive, and not a comment that reads like one.
  void refuse_at(Offset hash);

 private:
  bool has_endif_after(Offset place);

  std::string_view text_;
  std::optional<std::size_t> last_endif_;
};

}  // namespace glimu::script
