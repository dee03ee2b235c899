#include "preload/extensions.hpp"

namespace glimu::preload {

std::vector<const char*> added_extensions(Context& context) {
  std::vector<const char*> added{"GL_ARB_imaging", "GL_EXT_histogram", "GL_EXT_convolution",
                                 "GL_SGI_color_table", "GL_SGI_color_matrix"};
  context.errors.quietly([&] {
    for (Int i = host_integer(GL_NUM_EXTENSIONS); i-- > 0;) {
      const char* name = host<"glGetStringi", const char*>(GL_EXTENSIONS, i);
      std::erase_if(added, [&](std::string_view ours) { return name != nullptr && ours == name; });
    }
  });
  return added;
}

GLIMU_EXPORT const char* glGetString(Enum name) {
  const char* text = host<"glGetString", const char*>(name);
  Context* context = Context::current;
  if (context == nullptr || name != GL_EXTENSIONS || text == nullptr) return text;
  if (context->extensions.empty()) {
    // Ours go first, because old programs copy the list into a buffer that is too small for all of
    // it.
    for (const char* extension : added_extensions(*context))
      context->extensions += std::string(extension) + ' ';
    context->extensions += text;
  }
  return context->extensions.c_str();
}

GLIMU_EXPORT const char* glGetStringi(Enum name, std::uint32_t index) {
  Context* context = name == GL_EXTENSIONS ? Context::current : nullptr;
  const std::uint32_t hosts = context != nullptr ? host_integer(GL_NUM_EXTENSIONS) : 0;
  if (hosts != 0 && index >= hosts) {
    const std::vector<const char*> added = added_extensions(*context);
    if (index - hosts < added.size()) return added[index - hosts];
  }
  return host<"glGetStringi", const char*>(name, index);
}

}  // namespace glimu::preload
