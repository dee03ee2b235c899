// Records a program's calls as a script, with their results as expectations.
#pragma once

#include <string>

#include "script/interpreter.hpp"
#include "support/outputs.hpp"

namespace glimu::exec {

class Recording {
 public:
  Recording(const Path& path, const std::string& header);

  /// The line that the next call will be on.
  [[nodiscard]] unsigned next_line() const { return lines_ + 1; }

  /// A data argument in script syntax. Large data goes to a file, which identical data shares.
  std::string data(script::Bytes bytes, const gl::Type& type);

  /// `spelled` holds the data arguments in script syntax. `outcome` is null if the call did not
  /// finish. `origin` is the program's own call.
  void add(const script::Call& call, std::span<const std::string> spelled,
           const script::Outcome* outcome, std::string_view origin);

  /// Finishes the script, which only then appears under its name.
  void commit() { file_.commit(); }

 private:
  void append(const std::string& text);

  Path path_;
  PendingFile file_;
  unsigned lines_ = 0;
  std::size_t bytes_ = 0;
  bool full_ = false;
};

}  // namespace glimu::exec
