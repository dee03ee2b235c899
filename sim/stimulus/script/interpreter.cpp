#include "script/interpreter.hpp"

#include <utility>

#include "support/errors.hpp"

namespace glimu::script {

Interpreter::Interpreter(Unit& unit, const gl::Rules& rules, gl::Size frame_buffer, Path folder)
    : pacer_(unit), context_(pacer_, rules, frame_buffer), folder_(std::move(folder)) {}

Outcome Interpreter::execute(const Call& call, request::Label label) {
  const Command& command = *call.command;
  context_.pixels.keep_flowing(command.keeps_stream_flowing());
  pacer_.execute(std::move(label));
  Invocation invocation(call, context_, pacer_, folder_);
  const std::uint64_t sunk_before = context_.pixels.sunk();
  try {
    const gl::Enum error =
        context_.call([&] { command.handler(invocation); }, command.allowed_in_primitive());
    return {error == GL_NO_ERROR ? std::move(invocation.result) : refused(command.returns), error,
            context_.pixels.sunk() != sunk_before,
            std::exchange(context_.stages.port.warnings, {})};
  } catch (const gl::Unsupported& error) {
    throw Mistake(call.offset, error.what());
  } catch (const Unsuitable& error) {
    throw Mistake(call.offset, error.what());
  } catch (const std::bad_alloc&) {
    throw Mistake(call.offset, "not enough memory for this call");
  }
}

bool Interpreter::has_pending_stimulus() const {
  return !pacer_.stimulus.accesses.empty() || pacer_.stimulus.reset_at;
}

void run(const Script& script, const Defaults& defaults, Unit& unit, const Listener& listener) {
  const Source& source = script.source;
  Interpreter interpreter(unit, script.rules.value_or(defaults.rules), defaults.frame_buffer,
                          source.path.parent_path());
  try {
    Offset waiting_since = 0;
    for (const Call& call : script.calls) {
      if (!interpreter.has_pending_stimulus()) waiting_since = call.offset;
      const Outcome outcome = interpreter.execute(
          call,
          {source.path.string(), call.line, call.column, source.excerpt(call.offset, call.end)});
      if (listener) listener(call, outcome);
    }
    if (interpreter.has_pending_stimulus()) {
      throw Mistake(waiting_since, "this waits for pixels to overlap with, but none follow");
    }
  } catch (const Mistake& mistake) {
    throw InputError(source.diagnostic(mistake.offset, "error", mistake.what()));
  }
}

}  // namespace glimu::script
