// Drawing, reading and copying pixels. With a size of 0, the host checks a call and does no more.
#include "preload/feed.hpp"

namespace glimu::preload {
namespace {

bool raster_position_valid() { return host_integer(GL_CURRENT_RASTER_POSITION_VALID) != 0; }

// A negative size is kept, for the host to refuse.
Int none_of(Int size) { return std::min(size, 0); }

}  // namespace

GLIMU_EXPORT void glDrawPixels(Int width, Int height, Enum format, Enum type, const void* pixels) {
  const auto draw = [&](Int w, Int h) { host<"glDrawPixels">(w, h, format, type, pixels); };
  perform({"glDrawPixels", ClientImage{{width, height}, format, type, pixels},
           [&] { draw(width, height); },
           [&](Context& context) {
             return context.accepted([&] { draw(none_of(width), none_of(height)); });
           },
           [&] { return is_color(format) && raster_position_valid(); }});
}

GLIMU_EXPORT void glReadPixels(Int x, Int y, Int width, Int height, Enum format, Enum type,
                               void* pixels) {
  const auto read = [&](Int w, Int h) { host<"glReadPixels">(x, y, w, h, format, type, pixels); };
  perform({"glReadPixels", Rectangle{x, y, width, height}, [&] { read(width, height); },
           [&](Context& context) {
             return context.accepted([&] { read(none_of(width), none_of(height)); });
           },
           [&] { return is_color(format); },
           /*goes_into_lists=*/false});
}

GLIMU_EXPORT void glCopyPixels(Int x, Int y, Int width, Int height, Enum buffer) {
  const auto copy = [&](Int w, Int h) { host<"glCopyPixels">(x, y, w, h, buffer); };
  perform({"glCopyPixels", Rectangle{x, y, width, height}, [&] { copy(width, height); },
           [&](Context& context) {
             return context.accepted([&] { copy(none_of(width), none_of(height)); });
           },
           [&] { return buffer == GL_COLOR && raster_position_valid(); }});
}

}  // namespace glimu::preload
