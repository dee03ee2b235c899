// Drawing, copying and reading pixels. A call with a size of 0 makes the host only validate it.
#include "preload/feed.hpp"

namespace glimu::preload {
namespace {

bool makes_fragments() {
  return host_integer(GL_CURRENT_RASTER_POSITION_VALID) != 0 &&
         host_integer(GL_RENDER_MODE) == GL_RENDER;
}

bool draws_floats() { return host_integer(GL_RGBA_FLOAT_MODE_ARB) != 0; }

void draw(const ClientImage& output) {
  if (output.pixels == nullptr) return;
  host<"glDrawPixels">(output.size.width, output.size.height, output.format, output.type,
                       output.pixels);
}

// Returns false if the host must handle the call instead.
bool read_through_unit(Context& context, std::string_view name, const Rectangle& area, Enum format,
                       Enum type, std::optional<Int> room, void* pixels) {
  if (!is_color(format) || area.width < 0 || area.height < 0) return false;
  const auto read_nothing = [&] {
    const WithoutBuffer in_memory(Direction::kPack);
    host<"glReadPixels">(area.x, area.y, Int{0}, Int{0}, format, type, pixels);
  };
  if (!context.errors.accepted(read_nothing)) return true;

  const gl::StorageModes modes = host_modes(Direction::kPack);
  const gl::Size size = context.unit.size_after({area.width, area.height}, 2);
  const auto layout = ClientImage{size, format, type, nullptr}.layout(modes);
  if (!layout) {
    warn_of_encoding(name);
    return false;
  }
  Outcome outcome{.error = GL_INVALID_OPERATION};
  context.errors.quietly([&] {
    if (!has_room(pixels, layout->bytes(), type, room)) return;
    if (host_integer(GL_PACK_INVERT_MESA) != 0)
      say_once("GL_PACK_INVERT_MESA is not served: the unit's rows are read from the bottom");
    const ClientImage source = read_frame_buffer(area);
    if (type == GL_FLOAT && source.has_floats_beyond_range()) warn_of_clamping(name);
    context.unit.copy_transfer_state(/*for_indices=*/false);
    context.unit.set_modes(Direction::kPack, modes);
    outcome = context.unit.call("glimuReadFrom",
                                numbers(area.width, area.height, format, type, source.type),
                                {&source, 1}, name);
    pack(outcome.bytes, outcome.written, pixels);
  });
  context.errors.raise(outcome.error, name);
  return outcome.served;
}

template <typename AsGiven>
void read(std::string_view name, const Rectangle& area, Enum format, Enum type,
          std::optional<Int> room, void* pixels, const AsGiven& as_given) {
  Context* context = Context::current;
  if (context == nullptr || !context->unit.acts_on(2)) return as_given();
  context->lists.pause_for([&] {
    if (!read_through_unit(*context, name, area, format, type, room, pixels)) as_given();
  });
}

}  // namespace

GLIMU_EXPORT void glDrawPixels(Int width, Int height, Enum format, Enum type, const void* pixels) {
  const auto call = [=](Int w, Int h) { host<"glDrawPixels">(w, h, format, type, pixels); };
  perform(2, std::bind_front(call, width, height), [&] {
    return PixelCall{
        "glDrawPixels",
        2,
        ClientImage{{width, height}, format, type, pixels},
        [=] { return is_color(format) && makes_fragments(); },
        [=](Context& context, gl::Size) { return context.errors.accepted([&] { call(0, 0); }); },
        draw,
        draws_floats};
  });
}

GLIMU_EXPORT void glCopyPixels(Int x, Int y, Int width, Int height, Enum buffer) {
  const auto call = [=](Int w, Int h) { host<"glCopyPixels">(x, y, w, h, buffer); };
  perform(2, std::bind_front(call, width, height), [&] {
    return PixelCall{
        "glCopyPixels",
        2,
        Rectangle{x, y, width, height},
        [=] { return buffer == GL_COLOR && makes_fragments(); },
        [=](Context& context, gl::Size) { return context.errors.accepted([&] { call(0, 0); }); },
        draw,
        draws_floats};
  });
}

GLIMU_EXPORT void glReadPixels(Int x, Int y, Int width, Int height, Enum format, Enum type,
                               void* pixels) {
  read("glReadPixels", {x, y, width, height}, format, type, std::nullopt, pixels,
       [&] { host<"glReadPixels">(x, y, width, height, format, type, pixels); });
}

GLIMU_EXPORT void glReadnPixels(Int x, Int y, Int width, Int height, Enum format, Enum type,
                                Int room, void* pixels) {
  read("glReadnPixels", {x, y, width, height}, format, type, room, pixels,
       [&] { host<"glReadnPixelsARB">(x, y, width, height, format, type, room, pixels); });
}
GLIMU_ALIAS(glReadnPixelsARB, glReadnPixels);

}  // namespace glimu::preload
