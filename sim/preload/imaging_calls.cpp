// The histogram and minmax commands, which the unit serves in the host's place.
#include "preload/context.hpp"
#include "preload/host_pixels.hpp"

namespace glimu::preload {
namespace {

Context* context_for(std::string_view command, bool is_query) {
  Context* context = Context::current();
  if (context == nullptr)
    say_once(std::string(command) +
             " does nothing without a current GLX context; EGL is not supported");
  return context != nullptr && context->admits(command, is_query) ? context : nullptr;
}

// Returns the context, if the command took effect.
Context* command(std::string_view name, const std::vector<std::int64_t>& arguments) {
  Context* context = context_for(name, false);
  if (context == nullptr) return nullptr;
  const Enum error = context->unit.call(name, {arguments.begin(), arguments.end()}).error;
  context->raise(error);
  return error == GL_NO_ERROR ? context : nullptr;
}

void query(std::string_view name, Enum target, Enum parameter, void* value) {
  Context* context = context_for(name, true);
  if (context == nullptr) return;
  const Outcome outcome =
      context->unit.call(name, {static_cast<double>(target), static_cast<double>(parameter)});
  if (value != nullptr) outcome.store(static_cast<std::uint8_t*>(value));
  context->raise(outcome.error);
}

void read_back(const std::string& table, const std::vector<std::int64_t>& arguments,
               std::optional<Int> room, void* values) {
  const std::string origin = (room ? "glGetn" : "glGet") + table;
  Context* context = context_for(origin, true);
  if (context == nullptr) return;
  Outcome outcome;
  context->quietly([&] {
    // A pack buffer's size is checked as glGetn's is, so that a refused read resets nothing.
    if (const auto in_buffer = room_in_buffer(GL_PIXEL_PACK_BUFFER, values)) room = in_buffer;
    std::vector<double> numbers(arguments.begin(), arguments.end());
    if (room) numbers.push_back(*room);
    context->unit.copy_pack_modes();
    outcome = context->unit.call((room ? "glGetn" : "glGet") + table, numbers, {}, origin);
    store_in_client(outcome, values);
  });
  context->raise(outcome.error);
}

}  // namespace

GLIMU_EXPORT void glHistogram(Enum target, Int width, Enum format, Boolean sink) {
  Context* context = command("glHistogram", {target, width, format, sink});
  if (context != nullptr && target == GL_HISTOGRAM) context->sink[0] = sink != 0;
}

GLIMU_EXPORT void glMinmax(Enum target, Enum format, Boolean sink) {
  if (Context* context = command("glMinmax", {target, format, sink})) context->sink[1] = sink != 0;
}

GLIMU_EXPORT void glResetHistogram(Enum target) { command("glResetHistogram", {target}); }
GLIMU_EXPORT void glResetMinmax(Enum target) { command("glResetMinmax", {target}); }

GLIMU_EXPORT void glGetHistogram(Enum target, Boolean reset, Enum format, Enum type, void* values) {
  read_back("Histogram", {target, reset, format, type}, std::nullopt, values);
}
GLIMU_EXPORT void glGetMinmax(Enum target, Boolean reset, Enum format, Enum type, void* values) {
  read_back("Minmax", {target, reset, format, type}, std::nullopt, values);
}
GLIMU_EXPORT void glGetnHistogram(Enum target, Boolean reset, Enum format, Enum type, Int size,
                                  void* values) {
  read_back("Histogram", {target, reset, format, type}, size, values);
}
GLIMU_EXPORT void glGetnMinmax(Enum target, Boolean reset, Enum format, Enum type, Int size,
                               void* values) {
  read_back("Minmax", {target, reset, format, type}, size, values);
}

GLIMU_EXPORT void glGetHistogramParameteriv(Enum target, Enum name, Int* value) {
  query("glGetHistogramParameteriv", target, name, value);
}
GLIMU_EXPORT void glGetHistogramParameterfv(Enum target, Enum name, float* value) {
  query("glGetHistogramParameterfv", target, name, value);
}
GLIMU_EXPORT void glGetMinmaxParameteriv(Enum target, Enum name, Int* value) {
  query("glGetMinmaxParameteriv", target, name, value);
}
GLIMU_EXPORT void glGetMinmaxParameterfv(Enum target, Enum name, float* value) {
  query("glGetMinmaxParameterfv", target, name, value);
}

GLIMU_ALIAS(glHistogramEXT, glHistogram);
GLIMU_ALIAS(glMinmaxEXT, glMinmax);
GLIMU_ALIAS(glResetHistogramEXT, glResetHistogram);
GLIMU_ALIAS(glResetMinmaxEXT, glResetMinmax);
GLIMU_ALIAS(glGetHistogramEXT, glGetHistogram);
GLIMU_ALIAS(glGetMinmaxEXT, glGetMinmax);
GLIMU_ALIAS(glGetnHistogramARB, glGetnHistogram);
GLIMU_ALIAS(glGetnMinmaxARB, glGetnMinmax);
GLIMU_ALIAS(glGetHistogramParameterivEXT, glGetHistogramParameteriv);
GLIMU_ALIAS(glGetHistogramParameterfvEXT, glGetHistogramParameterfv);
GLIMU_ALIAS(glGetMinmaxParameterivEXT, glGetMinmaxParameteriv);
GLIMU_ALIAS(glGetMinmaxParameterfvEXT, glGetMinmaxParameterfv);

}  // namespace glimu::preload
