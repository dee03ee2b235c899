// The host's state commands, with the unit's state and errors merged in.
#include <cmath>
#include <cstring>
#include <limits>

#include "preload/extensions.hpp"

namespace glimu::preload {
namespace {

bool is_imaging_capability(Enum name) {
  return std::ranges::count(gl::kImagingCapabilities, name) != 0;
}

// For a scale or a bias that comes after the convolution or the matrix.
std::optional<float> initial_factor(Enum name) {
  for (const Enum first : {GL_POST_CONVOLUTION_RED_SCALE, GL_POST_COLOR_MATRIX_RED_SCALE}) {
    if (name - first < 2 * kComponentCount) return name - first < kComponentCount ? 1 : 0;
  }
  return std::nullopt;
}

bool is_units(Enum name) {
  return is_imaging_capability(name) || initial_factor(name) || name == GL_TRANSPOSE_COLOR_MATRIX ||
         (name >= GL_COLOR_MATRIX && name <= GL_MAX_COLOR_MATRIX_STACK_DEPTH);
}

// Many programs disable all of this at start-up, which should not start a simulation.
void set_unless_initial(const UnitCall& call, bool is_initial) {
  Context::current->submit([=](Context& context) {
    if (is_initial && !context.unit.connected()) return static_cast<void>(refused_in_primitive());
    context.run(call);
  });
}

template <Name Command>
void set_capability(Enum capability, bool is_initial) {
  if (Context::current == nullptr || !is_imaging_capability(capability))
    return host<Command>(capability);
  set_unless_initial({Command.text.data(), numbers(capability)}, is_initial);
}

template <Name Command, typename Value>
void set_transfer(Enum name, Value value) {
  const std::optional<float> initial = initial_factor(name);
  if (Context::current == nullptr || !initial) return host<Command>(name, value);
  set_unless_initial({Command.text.data(), numbers(name, value)},
                     static_cast<float>(value) == *initial);
}

template <typename Value>
Value converted(double number) {
  using Range = std::numeric_limits<Int>;
  if constexpr (std::is_same_v<Value, Boolean>) return number != 0;
  if constexpr (std::is_floating_point_v<Value>) return static_cast<Value>(number);
  return static_cast<Value>(std::llround(std::clamp<double>(number, Range::min(), Range::max())));
}

template <typename Value>
void get_from_unit(Context& context, std::string_view origin, Enum name, Value* values) {
  if (is_imaging_capability(name) && !context.unit.connected()) {
    if (!refused_in_primitive()) *values = 0;
    return;
  }
  const Outcome outcome = context.run({"glGetFloatv", numbers(name), {}, origin});
  for (std::size_t at = 0; at < outcome.bytes.size(); at += sizeof(float))
    *values++ = converted<Value>(gl::find_type(GL_FLOAT).value_at(&outcome.bytes[at]));
}

template <Name Getter, typename Value>
void get(Enum name, Value* values) {
  Context* context = values != nullptr ? Context::current : nullptr;
  if (context == nullptr) return host<Getter>(name, values);
  if (is_units(name)) return get_from_unit(*context, Getter.text.data(), name, values);
  const bool amended = name == GL_NUM_EXTENSIONS || name == GL_LIST_INDEX ||
                       (name == GL_MATRIX_MODE && context->unit.in_color_mode());
  if (!amended) return host<Getter>(name, values);
  if (!context->errors.accepted([&] { host<Getter>(name, values); })) return;
  *values = converted<Value>(name == GL_MATRIX_MODE ? GL_COLOR
                             : name == GL_LIST_INDEX
                                 ? context->lists.being_compiled()
                                 : host_integer(name) + added_extensions(*context).size());
}

}  // namespace

GLIMU_EXPORT void glEnable(Enum capability) { set_capability<"glEnable">(capability, false); }
GLIMU_EXPORT void glDisable(Enum capability) { set_capability<"glDisable">(capability, true); }

GLIMU_EXPORT Boolean glIsEnabled(Enum capability) {
  if (Context::current == nullptr || !is_imaging_capability(capability))
    return host<"glIsEnabled", Boolean>(capability);
  Boolean enabled = 0;
  get_from_unit(*Context::current, "glIsEnabled", capability, &enabled);
  return enabled;
}

GLIMU_EXPORT void glPixelTransferf(Enum name, float value) {
  set_transfer<"glPixelTransferf">(name, value);
}
GLIMU_EXPORT void glPixelTransferi(Enum name, Int value) {
  set_transfer<"glPixelTransferi">(name, value);
}

GLIMU_EXPORT void glGetBooleanv(Enum name, Boolean* values) { get<"glGetBooleanv">(name, values); }
GLIMU_EXPORT void glGetIntegerv(Enum name, Int* values) { get<"glGetIntegerv">(name, values); }
GLIMU_EXPORT void glGetInteger64v(Enum name, std::int64_t* values) {
  get<"glGetInteger64v">(name, values);
}
GLIMU_EXPORT void glGetFloatv(Enum name, float* values) { get<"glGetFloatv">(name, values); }
GLIMU_EXPORT void glGetDoublev(Enum name, double* values) { get<"glGetDoublev">(name, values); }

GLIMU_EXPORT Enum glGetError() {
  Context* context = Context::current;
  if (context == nullptr) return host<"glGetError", Enum>();
  return refused_in_primitive() ? GL_NO_ERROR : context->errors.take();
}

GLIMU_EXPORT void glPushAttrib(std::uint32_t mask) {
  submit([=] { host<"glPushAttrib">(mask); },
         [=](Context& context, const auto& as_given) {
           if (context.errors.accepted(as_given)) context.unit.push_attributes(mask);
         });
}

GLIMU_EXPORT void glPopAttrib() {
  submit([] { host<"glPopAttrib">(); },
         [](Context& context, const auto& as_given) {
           if (!context.errors.accepted(as_given)) return;
           context.unit.pop_attributes();
           context.lists.base = host_integer(GL_LIST_BASE);
         });
}

}  // namespace glimu::preload
