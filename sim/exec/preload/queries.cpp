#include "preload/queries.hpp"

namespace glimu::preload {

void query(std::string_view name, Enum target, Enum parameter, void* values) {
  Context* context = Context::current_for(name);
  if (context == nullptr) return;
  const Outcome outcome = context->run({name, numbers(target, parameter)});
  merge(outcome.bytes, outcome.written, values);
}

Int ask(Context& context, std::string_view name, Enum target, Enum parameter) {
  const Outcome outcome = context.unit.call(name, numbers(target, parameter));
  Int value = 0;
  merge(outcome.bytes, outcome.written, &value);
  return value;
}

void read_back(std::string_view name, const std::vector<double>& arguments, Place first,
               std::size_t split, Place second) {
  Context* context = Context::current_for(name);
  if (context == nullptr || refused_in_primitive()) return;
  context->unit.set_modes(Direction::kPack, host_modes(Direction::kPack));
  const Outcome outcome = context->run({name, arguments});
  if (outcome.error != GL_NO_ERROR || !outcome.served) return;

  const auto type = static_cast<Enum>(arguments.back());
  const std::span bytes(outcome.bytes);
  const std::span written(outcome.written);
  const std::size_t count = std::min(split, bytes.size());
  bool fits = false;
  context->errors.quietly([&] {
    fits = has_room(first.pointer, count, type, first.room) &&
           has_room(second.pointer, bytes.size() - count, type, second.room);
    if (!fits) return;
    pack(bytes.first(count), written.first(count), first.pointer);
    pack(bytes.subspan(count), written.subspan(count), second.pointer);
  });
  if (!fits) context->errors.raise(GL_INVALID_OPERATION, name);
}

}  // namespace glimu::preload
