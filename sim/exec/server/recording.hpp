// Writes a program's calls as a script, with their answers as expectations.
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

  /// A data argument as a script spells it. Large data goes to a file, once for each content.
  std::string data(script::Bytes bytes, const gl::Type& type);

  /// `spelled` has its data arguments.
  /// `outcome` is null if the call did not finish. `origin` is the call that this one stands for.
  void add(const script::Call& call, std::span<const std::string> spelled,
           const script::Outcome* outcome, std::string_view origin);

  /// Makes the script appear.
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
