#include "preload/feed.hpp"

namespace glimu::preload {
namespace {

// The pixels' destination matters to the unit only because it selects the filter.
Outcome feed(UnitLink& unit, const PixelCall& call, const ClientImage& image) {
  unit.copy_transfer_state(image.format == GL_COLOR_INDEX);
  const auto [width, height, depth] = image.size;
  const auto send = [&](std::string_view command, auto... shape) {
    return unit.call(command, numbers(shape..., image.format, image.type), {&image, 1}, call.name);
  };
  switch (call.dimensions) {
    case 1: return send("glTexImage1D", GL_TEXTURE_1D, 0, GL_RGBA, width, 0);
    case 2: return send("glDrawPixels", width, height);
    default: return send("glTexImage3D", GL_TEXTURE_3D, 0, GL_RGBA, width, height, depth, 0);
  }
}

bool may_be_clamped(const std::vector<float>& output) {
  for (std::size_t i = 0; i < output.size(); ++i) {
    if (i % kComponentCount != kAlpha && (output[i] == 0 || output[i] == 1)) return true;
  }
  return false;
}

// Returns the host's error.
Enum store(const PixelCall& call, const ClientImage& source, gl::Size size,
           const std::vector<float>& output) {
  if (call.stores_floats() && (may_be_clamped(output) || source.has_floats_beyond_range()))
    warn_of_clamping(call.name);
  const PlainPixels plain(Direction::kUnpack);
  host<"glGetError", Enum>();
  call.store({size, GL_RGBA, GL_FLOAT, output.empty() ? nullptr : output.data()});
  return host<"glGetError", Enum>();
}

// `source` is already unpacked if it comes from a display list.
void run(Context& context, const PixelCall& call, const std::function<void()>& as_given) {
  if (!context.unit.acts_on(call.dimensions)) return as_given();
  if (refused_in_primitive()) return;
  std::optional<ClientImage> image;
  // A copy may overwrite its own source, so that is read first.
  context.errors.quietly([&] {
    if (!call.feeds()) return;
    if (const auto* given = std::get_if<ClientImage>(&call.source)) {
      image = given->modes ? *given : given->unpacked(/*keep=*/false);
    } else {
      host<"glGetError", Enum>();
      image = read_frame_buffer(std::get<Rectangle>(call.source));
      if (host<"glGetError", Enum>() != GL_NO_ERROR) image.reset();  // integers, or no buffer
    }
  });
  if (!image || image->out_of_bounds) return as_given();
  if (!image->layout(*image->modes)) {
    if (context.errors.accepted(as_given)) warn_of_encoding(call.name);
    return;
  }

  const gl::Size size = context.unit.size_after(image->size, call.dimensions);
  {
    const WithoutBuffer in_memory(Direction::kUnpack);
    if (!call.prepare(context, size) || image->pixels == nullptr) return;
  }
  Outcome outcome;
  Enum late_error = GL_NO_ERROR;
  context.errors.quietly([&] {
    outcome = feed(context.unit, call, *image);
    if (outcome.served && outcome.error == GL_NO_ERROR)
      late_error = store(call, *image, size, outcome.output);
  });
  context.errors.raise(late_error, call.name);
  if (outcome.error != GL_NO_ERROR) warn_of_encoding(call.name);
  if (outcome.error != GL_NO_ERROR || !outcome.served) as_given();
}

}  // namespace

bool is_color(Enum format) {
  const bool is_integer = (format >= GL_RED_INTEGER && format <= GL_LUMINANCE_ALPHA_INTEGER_EXT) ||
                          format == GL_RG_INTEGER;
  return format != GL_DEPTH_COMPONENT && format != GL_STENCIL_INDEX && format != GL_DEPTH_STENCIL &&
         !is_integer;
}

void warn_of_encoding(std::string_view command) {
  say_once(std::string(command) +
           " has a format or type from after OpenGL 2.1, or more than 4 GiB. That is not served: "
           "its pixels bypass the unit");
}

void warn_of_clamping(std::string_view command) {
  say_once(std::string(command) +
           " stores floats, but the unit clamps its output: none lies beyond [0, 1]");
}

void perform(Context& context, PixelCall call, std::function<void()> as_given) {
  if (!context.lists.compiling()) return run(context, call, as_given);
  context.lists.pause_for([&] {
    as_given = context.lists.compile_apart(as_given);
    if (auto* image = std::get_if<ClientImage>(&call.source))
      context.errors.quietly([&] { *image = image->unpacked(/*keep=*/true); });
    context.lists.add([call, as_given](Context& caller) { run(caller, call, as_given); });
  });
}

}  // namespace glimu::preload
