#include "script/verdict.hpp"

#include <fmt/core.h>

#include "gl/registry.hpp"
#include "support/text.hpp"

namespace glimu::script {

void Verdict::note(const Call& call, const Outcome& outcome) {
  const Command& command = *call.command;
  for (const std::string& warning : outcome.warnings) {
    if (warnings_.size() < kMaxMessages)
      warnings_.push_back(source_.diagnostic(call.offset, "warning", warning));
  }
  if (outcome.error != GL_NO_ERROR) {
    uncollected_.push_back({&call, outcome.error, in_flag_.has_value()});
    if (!in_flag_) in_flag_ = uncollected_.size() - 1;
  } else if (command.returns == Returns::kError && in_flag_) {
    uncollected_.erase(uncollected_.begin() + static_cast<std::ptrdiff_t>(*in_flag_));
    in_flag_.reset();
  }

  if (!call.expected) return;
  ++checked_;
  const auto mismatch =
      first_mismatch(command.returns, outcome.result, *call.expected, source_.path.parent_path());
  if (!mismatch || ++failed_ > kMaxMessages) return;
  const std::string cause = outcome.error != GL_NO_ERROR
                                ? " (the call raised " + gl::enum_name(outcome.error) + ")"
                            : outcome.sunk ? " (a sink took the pixels)"
                                           : "";
  // The message points at the call's first line, even if its expectation covers many lines.
  const bool on_first_line = source_.text.find('\n', call.offset) >= mismatch->offset;
  failures_.push_back(
      source_.diagnostic(on_first_line ? mismatch->offset : call.offset, "failed",
                         fmt::format("{}: {}{}", command.name, mismatch->what(), cause)));
}

std::vector<std::string> Verdict::warnings() const {
  std::vector<std::string> messages = warnings_;
  for (const RaisedError& error : uncollected_) {
    if (messages.size() == warnings_.size() + kMaxMessages) {
      messages.push_back(fmt::format("{}: warning: {} not collected either", source_.path.string(),
                                     counted(uncollected_.size() - kMaxMessages, "more GL error")));
      break;
    }
    messages.push_back(source_.diagnostic(
        error.call->offset, "warning",
        fmt::format(
            "{} raised {}, which {}", error.call->command->name, gl::enum_name(error.code),
            error.hidden ? "an earlier error hides from glGetError" : "no glGetError collects")));
  }
  return messages;
}

}  // namespace glimu::script
