// A script's text, and messages that point into it.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace glimu::script {

/// A byte offset in a script's text.
using Offset = std::uint32_t;

/// An error at an offset. A caller that has the source text turns it into an InputError.
class Mistake : public std::runtime_error {
 public:
  Mistake(Offset at, const std::string& message) : runtime_error(message), offset(at) {}

  Offset offset;
};

struct Source {
  Path path;
  std::string text;

  /// "file:line:column: kind: message", then the line and a caret.
  [[nodiscard]] std::string diagnostic(Offset offset, std::string_view kind,
                                       std::string_view message) const;

  /// The text between two offsets, on one line, and cut short if it is long.
  [[nodiscard]] std::string excerpt(Offset from, Offset to) const;
};

}  // namespace glimu::script
