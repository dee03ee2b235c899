// The display list commands.
#include <cmath>
#include <cstring>

#include "preload/context.hpp"

namespace glimu::preload {
namespace {

// Empty unless the host would take these arguments.
std::vector<ListName> decode_names(Int count, Enum type, const void* memory) {
  std::vector<ListName> names;
  if (memory == nullptr || type < GL_BYTE || type > GL_4_BYTES) return names;
  const auto* bytes = static_cast<const std::uint8_t*>(memory);
  const gl::Type* plain = type < GL_2_BYTES ? &gl::find_type(type) : nullptr;
  const unsigned size = plain != nullptr ? plain->bytes : type - GL_2_BYTES + 2;
  for (Int i = 0; i < count; ++i, bytes += size) {
    ListName& name = names.emplace_back();
    if (plain != nullptr) name = std::llrint(std::trunc(plain->value_at(bytes)));
    for (unsigned k = 0; plain == nullptr && k < size; ++k) name = name << 8 | bytes[k];
  }
  return names;
}

}  // namespace

GLIMU_EXPORT ListName glGenLists(Int count) {
  Context* context = Context::current;
  return context != nullptr ? context->lists.generate(count) : host<"glGenLists", ListName>(count);
}

GLIMU_EXPORT void glDeleteLists(ListName first, Int count) {
  Context* context = Context::current;
  context != nullptr ? context->lists.erase(first, count) : host<"glDeleteLists">(first, count);
}

GLIMU_EXPORT Boolean glIsList(ListName name) {
  Context* context = Context::current;
  return context != nullptr ? Boolean{context->lists.has(name)} : host<"glIsList", Boolean>(name);
}

GLIMU_EXPORT void glNewList(ListName name, Enum mode) {
  Context* context = Context::current;
  context != nullptr ? context->lists.begin(name, mode) : host<"glNewList">(name, mode);
}

GLIMU_EXPORT void glEndList() {
  Context* context = Context::current;
  context != nullptr ? context->lists.end() : host<"glEndList">();
}

GLIMU_EXPORT void glListBase(ListName base) {
  submit([=] { host<"glListBase">(base); },
         [=](Context& context, const auto& as_given) {
           if (context.errors.accepted(as_given)) context.lists.base = base;
         });
}

GLIMU_EXPORT void glCallList(ListName name) {
  Context* context = Context::current;
  if (context == nullptr || name == 0) return host<"glCallList">(name);
  context->lists.submit_calls({name}, /*from_base=*/false);
}

GLIMU_EXPORT void glCallLists(Int count, Enum type, const void* memory) {
  Context* context = Context::current;
  const std::vector<ListName> names = decode_names(count, type, memory);
  if (context == nullptr || names.empty()) return host<"glCallLists">(count, type, memory);
  context->lists.submit_calls(names, /*from_base=*/true);
}

GLIMU_EXPORT void glBegin(Enum mode) {
  if (Context* context = Context::current) context->lists.set_in_primitive(mode <= GL_PATCHES);
  host<"glBegin">(mode);
}

GLIMU_EXPORT void glEnd() {
  if (Context* context = Context::current) context->lists.set_in_primitive(false);
  host<"glEnd">();
}

GLIMU_EXPORT void glXUseXFont(std::uintptr_t font, int first, int count, int first_list) {
  Context* context = Context::current;
  if (context == nullptr || count <= 0) return host<"glXUseXFont">(font, first, count, first_list);
  const auto first_part = host<"glGenLists", ListName>(count);
  // If the host makes GL calls here and they reach our wrappers, they must be forwarded unchanged.
  Context::current = nullptr;
  host<"glXUseXFont">(font, first, count, first_part);
  Context::current = context;
  if (first_part != 0) context->lists.adopt(first_list, first_part, count);
}

}  // namespace glimu::preload
