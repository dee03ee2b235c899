// The host's state commands, with our two enables, our errors and our extensions merged in.
#include "preload/context.hpp"
#include "preload/unmodelled.hpp"

namespace glimu::preload {
namespace {

constexpr std::array<const char*, 2> kExtensions{"GL_ARB_imaging", "GL_EXT_histogram"};

std::optional<std::size_t> stage_of(Enum capability) {
  const std::size_t stage = std::ranges::find(kStages, capability) - kStages.begin();
  return stage < kStages.size() ? std::optional(stage) : std::nullopt;
}

// These two return whether the capability is ours.
bool set_capability(Enum capability, bool value) {
  const auto stage = stage_of(capability);
  Context* context = stage ? Context::current() : nullptr;
  if (context != nullptr && context->admits("enabling or disabling a histogram or minmax"))
    context->set_enabled(*stage, value);
  return context != nullptr;
}

template <typename Value>
bool get_capability(Enum capability, Value* value) {
  const auto stage = stage_of(capability);
  Context* context = stage ? Context::current() : nullptr;
  if (context != nullptr && context->admits("", true)) *value = context->enabled[*stage] ? 1 : 0;
  return context != nullptr;
}

// Those of our extensions that the host does not list itself.
std::vector<const char*> added_extensions(Context& context) {
  std::vector<const char*> added(kExtensions.begin(), kExtensions.end());
  context.quietly([&] {
    for (Int i = host_integer(GL_NUM_EXTENSIONS); i-- > 0;) {
      const char* name = host<"glGetStringi", const char*>(GL_EXTENSIONS, i);
      std::erase_if(added, [&](std::string_view ours) { return name != nullptr && ours == name; });
    }
  });
  return added;
}

Context* outside_primitive() {
  Context* context = Context::current();
  return context != nullptr && !context->in_primitive ? context : nullptr;
}

Context* executing() {
  Context* context = Context::current();
  return context != nullptr && !context->only_compiling() ? context : nullptr;
}

template <Name Getter, typename Value>
void get(Enum name, Value* values) {
  if (get_capability(name, values)) return;
  host<Getter>(name, values);
  Context* context =
      name == GL_NUM_EXTENSIONS && !std::is_same_v<Value, Boolean> ? outside_primitive() : nullptr;
  if (context != nullptr) *values += static_cast<Value>(added_extensions(*context).size());
}

}  // namespace

GLIMU_EXPORT void glEnable(Enum capability) {
  warn_if_unmodelled(capability);
  if (!set_capability(capability, true)) host<"glEnable">(capability);
}

GLIMU_EXPORT void glDisable(Enum capability) {
  if (!set_capability(capability, false)) host<"glDisable">(capability);
}

GLIMU_EXPORT Boolean glIsEnabled(Enum capability) {
  Boolean enabled = 0;
  return get_capability(capability, &enabled) ? enabled : host<"glIsEnabled", Boolean>(capability);
}

GLIMU_EXPORT void glGetBooleanv(Enum name, Boolean* values) { get<"glGetBooleanv">(name, values); }
GLIMU_EXPORT void glGetIntegerv(Enum name, Int* values) { get<"glGetIntegerv">(name, values); }
GLIMU_EXPORT void glGetInteger64v(Enum name, std::int64_t* values) {
  get<"glGetInteger64v">(name, values);
}
GLIMU_EXPORT void glGetFloatv(Enum name, float* values) { get<"glGetFloatv">(name, values); }
GLIMU_EXPORT void glGetDoublev(Enum name, double* values) { get<"glGetDoublev">(name, values); }

GLIMU_EXPORT Enum glGetError() {
  Context* context = outside_primitive();
  return context != nullptr ? context->take_error() : host<"glGetError", Enum>();
}

GLIMU_EXPORT const char* glGetString(Enum name) {
  const char* text = host<"glGetString", const char*>(name);
  Context* context = name == GL_EXTENSIONS && text != nullptr ? outside_primitive() : nullptr;
  if (context == nullptr) return text;
  if (context->extensions.empty()) {
    // Ours go first, for programs that copy the list into a buffer that is too small for today's.
    for (const char* extension : added_extensions(*context))
      context->extensions += std::string(extension) + ' ';
    context->extensions += text;
  }
  return context->extensions.c_str();
}

GLIMU_EXPORT const char* glGetStringi(Enum name, std::uint32_t index) {
  Context* context = name == GL_EXTENSIONS ? outside_primitive() : nullptr;
  const std::uint32_t hosts = context != nullptr ? host_integer(GL_NUM_EXTENSIONS) : 0;
  if (context != nullptr && index >= hosts) {
    const std::vector<const char*> added = added_extensions(*context);
    if (index - hosts < added.size()) return added[index - hosts];
  }
  return host<"glGetStringi", const char*>(name, index);
}

GLIMU_EXPORT void glBegin(Enum mode) {
  Context* context = executing();
  // An error from before must stay ahead of any of ours from within the primitive.
  if (context != nullptr && !context->in_primitive) context->quietly([] {});
  host<"glBegin">(mode);
  if (context != nullptr && mode <= GL_PATCHES) context->in_primitive = true;
}

GLIMU_EXPORT void glEnd() {
  host<"glEnd">();
  if (Context* context = executing()) context->in_primitive = false;
}

GLIMU_EXPORT void glPushAttrib(std::uint32_t mask) {
  Context* context = executing();
  if (context == nullptr || context->in_primitive) return host<"glPushAttrib">(mask);
  if (!context->accepted([&] { host<"glPushAttrib">(mask); })) return;
  const bool carries = (mask & (GL_ENABLE_BIT | GL_PIXEL_MODE_BIT)) != 0;
  context->attribute_stack.push_back(carries ? std::optional(context->enabled) : std::nullopt);
}

GLIMU_EXPORT void glPopAttrib() {
  host<"glPopAttrib">();
  Context* context = executing();
  if (context == nullptr || context->in_primitive || context->attribute_stack.empty()) return;
  const std::optional<StageFlags> saved = context->attribute_stack.back();
  context->attribute_stack.pop_back();
  for (std::size_t stage = 0; saved && stage < kStages.size(); ++stage)
    context->set_enabled(stage, (*saved)[stage]);
}

}  // namespace glimu::preload
