#include "preload/unmodelled.hpp"

#include <mutex>
#include <set>

namespace glimu::preload {
namespace {

void warn(std::string_view what) {
  say_once(std::string(what) + " is not modelled: the unit sees the pixels without it");
}

void warn_of_transfer(Enum name, float value) {
  const auto changes = [&](Enum first_scale) {  // four scales, and then four biases
    return name >= first_scale && name < first_scale + 8 &&
           value != (name < first_scale + 4 ? 1.0F : 0.0F);
  };
  if (changes(GL_POST_CONVOLUTION_RED_SCALE)) warn("convolution");
  if (changes(GL_POST_COLOR_MATRIX_RED_SCALE)) warn("the colour matrix");
}

// Contexts can share lists, so these are kept for the whole program.
class ListsWithPixels {
 public:
  void set(std::uint32_t list, bool has_pixels) {
    const std::scoped_lock lock(mutex_);
    if (has_pixels) {
      lists_.insert(list);
    } else {
      lists_.erase(list);
    }
  }
  /// Without a list: whether any has pixels.
  bool has(std::optional<std::uint32_t> list) {
    const std::scoped_lock lock(mutex_);
    return list ? lists_.contains(*list) : !lists_.empty();
  }

 private:
  std::mutex mutex_;
  std::set<std::uint32_t> lists_;
};

ListsWithPixels& lists_with_pixels() {
  static auto& lists = *new ListsWithPixels;  // GL may be called during exit
  return lists;
}

void note_list_call(std::optional<std::uint32_t> list) {
  const Context* context = lists_with_pixels().has(list) ? Context::current() : nullptr;
  if (context == nullptr) return;
  if (context->list_mode != 0) note_pixels_in_list(*context);
  if (!context->only_compiling() && context->any_enabled()) {
    say_once("pixels from a display list are not modelled: the unit does not see them");
  }
}

void warn_of_unseen(std::string_view command) {
  const Context* context = Context::current();
  if (context != nullptr && context->any_enabled())
    say_once(std::string(command) + " is not modelled: the unit does not see its pixels");
}

}  // namespace

void warn_if_unmodelled(Enum capability) {
  if (capability >= GL_COLOR_TABLE && capability <= GL_POST_COLOR_MATRIX_COLOR_TABLE)
    warn("a colour table");
  if (capability >= GL_CONVOLUTION_1D && capability <= GL_SEPARABLE_2D) warn("convolution");
}

void note_pixels_in_list(const Context& context) { lists_with_pixels().set(context.list, true); }

GLIMU_EXPORT void glMatrixMode(Enum mode) {
  if (mode == GL_COLOR) warn("the colour matrix");
  host<"glMatrixMode">(mode);
}

GLIMU_EXPORT void glPixelTransferf(Enum name, float value) {
  warn_of_transfer(name, value);
  host<"glPixelTransferf">(name, value);
}

GLIMU_EXPORT void glPixelTransferi(Enum name, Int value) {
  warn_of_transfer(name, static_cast<float>(value));
  host<"glPixelTransferi">(name, value);
}

GLIMU_EXPORT void glNewList(std::uint32_t list, Enum mode) {
  Context* context = Context::current();
  if (context == nullptr || context->in_primitive) return host<"glNewList">(list, mode);
  if (!context->accepted([&] { host<"glNewList">(list, mode); })) return;
  context->list_mode = mode;
  context->list = list;
  lists_with_pixels().set(list, false);
}

GLIMU_EXPORT void glEndList() {
  host<"glEndList">();
  Context* context = Context::current();
  if (context != nullptr && !context->in_primitive) context->list_mode = 0;
}

GLIMU_EXPORT void glCallList(std::uint32_t list) {
  note_list_call(list);
  host<"glCallList">(list);
}

GLIMU_EXPORT void glCallLists(Int count, Enum type, const void* lists) {
  note_list_call(std::nullopt);
  host<"glCallLists">(count, type, lists);
}

// Later GL's ways to move pixels. All their arguments are integers or pointers, at most 13 of them,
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

GLIMU_UNSEEN(glReadnPixels)
GLIMU_UNSEEN(glReadnPixelsARB)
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
