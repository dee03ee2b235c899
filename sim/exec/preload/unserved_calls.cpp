// The commands of direct state access, whose pixels the host stores without the unit.
#include "preload/context.hpp"

namespace glimu::preload {
namespace {

void warn_of_unseen(std::string_view command) {
  Context* context = Context::current;
  if (context == nullptr) return;
  context->submit([command](const Context& caller) {
    if (caller.unit.acts_on(1) || caller.unit.acts_on(2))
      say_once(std::string(command) + " is not served: its pixels bypass the unit");
  });
}

}  // namespace

// All their arguments are integers or pointers, at most 13 of them,
// so one wrapper can pass them on as machine words.
using Word = std::uintptr_t;
#define GLIMU_UNSEEN(name)                                                                       \
  GLIMU_EXPORT void name(Word a, Word b, Word c, Word d, Word e, Word f, Word g, Word h, Word i, \
                         Word j, Word k, Word l, Word m) {                                       \
    warn_of_unseen(#name);                                                                       \
    host<#name>(a, b, c, d, e, f, g, h, i, j, k, l, m);                                          \
  }
#define GLIMU_UNSEEN_1D_2D(prefix, suffix) \
  GLIMU_UNSEEN(prefix##1D##suffix) GLIMU_UNSEEN(prefix##2D##suffix)
#define GLIMU_UNSEEN_1D_2D_3D(prefix, suffix) \
  GLIMU_UNSEEN_1D_2D(prefix, suffix) GLIMU_UNSEEN(prefix##3D##suffix)

GLIMU_UNSEEN_1D_2D_3D(glTextureSubImage, )
GLIMU_UNSEEN_1D_2D_3D(glCopyTextureSubImage, )
GLIMU_UNSEEN_1D_2D_3D(glTextureImage, EXT)
GLIMU_UNSEEN_1D_2D_3D(glTextureSubImage, EXT)
GLIMU_UNSEEN_1D_2D(glCopyTextureImage, EXT)
GLIMU_UNSEEN_1D_2D_3D(glCopyTextureSubImage, EXT)
GLIMU_UNSEEN_1D_2D_3D(glMultiTexImage, EXT)
GLIMU_UNSEEN_1D_2D_3D(glMultiTexSubImage, EXT)
GLIMU_UNSEEN_1D_2D(glCopyMultiTexImage, EXT)
GLIMU_UNSEEN_1D_2D_3D(glCopyMultiTexSubImage, EXT)

}  // namespace glimu::preload
