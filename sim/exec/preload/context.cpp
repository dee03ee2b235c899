#include "preload/context.hpp"

namespace glimu::preload {

Context* Context::current_for(std::string_view command) {
  if (current == nullptr) {
    say_once(std::string(command) +
             " does nothing without a current context of desktop OpenGL, from GLX, EGL or OSMesa");
  }
  return current;
}

Outcome Context::run(const UnitCall& call) {
  if (refused_in_primitive()) return {.error = GL_INVALID_OPERATION};
  const auto unreadable = std::ranges::find_if(call.data, &ClientImage::out_of_bounds);
  Outcome outcome = unreadable != call.data.end()
                        ? Outcome{.error = GL_INVALID_OPERATION}
                        : unit.call(call.name, call.numbers, call.data, call.origin);
  errors.raise(outcome.error, call.origin.empty() ? call.name : call.origin);
  return outcome;
}

void submit_to_unit(const UnitCall& call, bool for_proxy) {
  Context* context = Context::current_for(call.name);
  if (context == nullptr) return;
  const auto work = [call](Context& caller) { caller.run(call); };
  for_proxy ? work(*context) : context->submit(work);
}

}  // namespace glimu::preload
