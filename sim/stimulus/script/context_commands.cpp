// The commands that control and query the context.
#include "script/command.hpp"

namespace glimu::script {
namespace {

Command::Handler enable(bool enabled) {
  return [enabled](Invocation& call) { call.gl.enable(call.word("cap"), enabled); };
}

void is_enabled(Invocation& call) {
  call.result = call.gl.is_enabled(call.word("cap")) ? 1.0 : 0.0;
}

Command::Handler get(gl::Enum type) {
  return [type](Invocation& call) {
    call.result = gl::Packed::numbers(type, call.gl.get(call.word("pname")));
  };
}

void get_error(Invocation& call) { call.result = static_cast<double>(call.gl.get_error()); }

void get_string(Invocation& call) {
  call.result = std::string(gl::Context::get_string(call.word("name")));
}

// Every command has finished by the time that it returns.
void wait(Invocation& /*call*/) {}

}  // namespace

std::vector<Command> context_commands() {
  return {
      {"glEnable", "enum cap", enable(true)},
      {"glDisable", "enum cap", enable(false)},
      {"glIsEnabled", "enum cap", Returns::kBoolean, is_enabled},
      {"glGetIntegerv", "enum pname", Returns::kParameter, get(GL_INT)},
      {"glGetFloatv", "enum pname", Returns::kPixels, get(GL_FLOAT)},
      {"glGetError", "", Returns::kError, get_error},
      {"glGetString", "enum name", Returns::kString, get_string},
      {"glBegin", "enum mode", [](Invocation& call) { call.gl.begin(call.word("mode")); }},
      {"glEnd", "", [](Invocation& call) { call.gl.end(); }},
      {"glFlush", "", wait},
      {"glFinish", "", wait},
  };
}

}  // namespace glimu::script
