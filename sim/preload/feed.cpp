#include "preload/feed.hpp"

#include "preload/unmodelled.hpp"

namespace glimu::preload {
namespace {

// Where the pixels end up makes no difference to the unit, so to it every flat image is a draw.
void feed(Context& context, std::string_view origin, const ClientImage& image, const Fetch& fetch) {
  const auto [width, height, depth] = image.size;
  const std::vector<std::int64_t> arguments =
      image.volume ? std::vector<std::int64_t>{GL_TEXTURE_3D, 0, GL_RGBA,      width,     height,
                                               depth,         0, image.format, image.type}
                   : std::vector<std::int64_t>{width, height, image.format, image.type};
  context.unit.copy_transfer_state(image.format == GL_COLOR_INDEX);
  const char* command = image.volume ? "glTexImage3D" : "glDrawPixels";
  if (context.unit.call(command, {arguments.begin(), arguments.end()}, fetch, origin).error !=
      GL_NO_ERROR) {
    say_once(std::string(origin) +
             " has a format or type from after OpenGL 2.1, which is not modelled: the unit does "
             "not see its pixels");
  }
}

}  // namespace

bool is_color(Enum format) {
  return format != GL_DEPTH_COMPONENT && format != GL_STENCIL_INDEX && format != GL_DEPTH_STENCIL;
}

void perform(const PixelCall& call) {
  Context* context = Context::current();
  if (context == nullptr || context->in_primitive) return call.as_given();
  if (context->list_mode != 0 && call.goes_into_lists) {
    note_pixels_in_list(*context);
    if (context->only_compiling()) return call.as_given();
  }
  if (!context->any_enabled()) return call.as_given();

  // A copy may overwrite its own source, so that is read first.
  const auto* area = std::get_if<Rectangle>(&call.source);
  bool feeds = false;
  FrameBufferPixels read;
  context->quietly([&] {
    feeds = call.feeds();
    if (feeds && area != nullptr) read = read_frame_buffer(*area);
  });
  if (!feeds) return call.as_given();
  if (!(context->sinks() ? call.under_sink(*context) : context->accepted(call.as_given))) return;

  context->quietly([&] {
    if (area != nullptr) {
      context->unit.use_default_unpack_modes();
      feed(*context, call.name, {{area->width, area->height}, GL_RGBA, read.type, nullptr},
           from_memory(read.bytes.data()));
    } else {
      const auto& image = std::get<ClientImage>(call.source);
      context->unit.copy_unpack_modes();
      feed(*context, call.name, image, from_client(image.pixels));
    }
  });
}

}  // namespace glimu::preload
