// Checks a script's calls against their expectations as they run.
#pragma once

#include <string>
#include <vector>

#include "script/interpreter.hpp"

namespace glimu::script {

class Verdict {
 public:
  /// At most this many failures, and this many warnings, are printed in full.
  static constexpr std::size_t kMaxMessages = 20;

  explicit Verdict(const Source& source) : source_(source) {}

  void note(const Call& call, const Outcome& outcome);

  [[nodiscard]] std::size_t checked() const { return checked_; }
  [[nodiscard]] std::size_t failed() const { return failed_; }
  [[nodiscard]] const std::vector<std::string>& failures() const { return failures_; }
  /// The calls' own warnings, and one for each GL error that no glGetError has collected.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  struct RaisedError {
    const Call* call;
    gl::Enum code;
    bool hidden;  // by an earlier error
  };

  const Source& source_;
  std::size_t checked_ = 0;
  std::size_t failed_ = 0;
  std::vector<std::string> failures_, warnings_;
  std::vector<RaisedError> uncollected_;
  std::optional<std::size_t> in_flag_;  // the one that glGetError would return
};

}  // namespace glimu::script
