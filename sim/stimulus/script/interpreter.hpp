// Runs calls on a fresh GL context.
#pragma once

#include <functional>

#include "script/command.hpp"

namespace glimu::script {

/// The outcome of one call.
struct Outcome {
  Result result;
  gl::Enum error = GL_NO_ERROR;
  bool sunk = false;  ///< A sink consumed its pixels.
  std::vector<std::string> warnings{};
};

class Interpreter {
 public:
  /// Data files are looked for in `folder`.
  Interpreter(Unit& unit, const gl::Rules& rules, gl::Size frame_buffer, Path folder);

  /// Throws Mistake for bad data, or for something that glimu does not model.
  Outcome execute(const Call& call, request::Label label);

  /// Whether an access or a reset is still waiting for a burst to go with.
  [[nodiscard]] bool has_pending_stimulus() const;

  gl::Context& context() { return context_; }

 private:
  Pacer pacer_;
  gl::Context context_;
  Path folder_;
};

/// The settings that a script's own directives override.
struct Defaults {
  gl::Rules rules = gl::kManRules;
  gl::Size frame_buffer = gl::kDefaultFrameBuffer;
};

using Listener = std::function<void(const Call&, const Outcome&)>;

/// Runs a whole script, and tells the listener of each call. Throws InputError, with the location.
void run(const Script& script, const Defaults& defaults, Unit& unit, const Listener& listener = {});

}  // namespace glimu::script
