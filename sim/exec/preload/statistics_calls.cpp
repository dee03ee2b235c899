// The histogram and minmax commands, which the unit serves in the host's place.
#include "preload/queries.hpp"

namespace glimu::preload {
namespace {

// A read whose buffer is too small must not reset its table, so the size is checked first.
void read_table(bool is_histogram, Enum target, Boolean reset, Enum format, Enum type,
                Place place) {
  const std::string_view name = is_histogram ? "glGetHistogram" : "glGetMinmax";
  Context* context = Context::current_for(name);
  if (context == nullptr || refused_in_primitive()) return;
  if (place.room && *place.room < 0) return context->errors.raise(GL_INVALID_VALUE, name);
  if (reset != 0 && (place.room || has_buffer(Direction::kPack))) {
    const Int width =
        is_histogram ? ask(*context, "glGetHistogramParameteriv", GL_HISTOGRAM, GL_HISTOGRAM_WIDTH)
                     : 2;
    const auto layout =
        ClientImage{{width}, format, type, nullptr}.layout(host_modes(Direction::kPack));
    context->errors.quietly([&] {
      if (layout && !has_room(place.pointer, layout->bytes(), type, place.room)) reset = 0;
    });
  }
  read_back(name, numbers(target, reset, format, type), place);
}

}  // namespace

GLIMU_EXPORT void glHistogram(Enum target, Int width, Enum format, Boolean sink) {
  submit_to_unit({"glHistogram", numbers(target, width, format, sink)},
                 target == GL_PROXY_HISTOGRAM);
}
GLIMU_EXPORT void glMinmax(Enum target, Enum format, Boolean sink) {
  submit_to_unit({"glMinmax", numbers(target, format, sink)});
}
GLIMU_EXPORT void glResetHistogram(Enum target) {
  submit_to_unit({"glResetHistogram", numbers(target)});
}
GLIMU_EXPORT void glResetMinmax(Enum target) { submit_to_unit({"glResetMinmax", numbers(target)}); }

GLIMU_EXPORT void glGetHistogram(Enum target, Boolean reset, Enum format, Enum type, void* values) {
  read_table(true, target, reset, format, type, {values});
}
GLIMU_EXPORT void glGetMinmax(Enum target, Boolean reset, Enum format, Enum type, void* values) {
  read_table(false, target, reset, format, type, {values});
}
GLIMU_EXPORT void glGetnHistogram(Enum target, Boolean reset, Enum format, Enum type, Int size,
                                  void* values) {
  read_table(true, target, reset, format, type, {values, size});
}
GLIMU_EXPORT void glGetnMinmax(Enum target, Boolean reset, Enum format, Enum type, Int size,
                               void* values) {
  read_table(false, target, reset, format, type, {values, size});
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
