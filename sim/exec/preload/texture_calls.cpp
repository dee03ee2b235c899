// Loading and copying textures. Each family of commands is written once, for 3D, and `dimensions`
// selects the host's 1D, 2D or 3D command.
#include "preload/feed.hpp"

namespace glimu::preload {
namespace {

struct Level {
  int dimensions;
  Enum target;
  Int level;

  [[nodiscard]] Int parameter(Enum name) const {
    Int value = 0;
    host<"glGetTexLevelParameteriv">(target, level, name, &value);
    return value;
  }
};

struct Offset {
  Int x;
  Int y = 0;
  Int z = 0;
};

bool is_proxy(Enum target) {
  constexpr std::array kProxies{GL_PROXY_TEXTURE_1D,        GL_PROXY_TEXTURE_2D,
                                GL_PROXY_TEXTURE_3D,        GL_PROXY_TEXTURE_CUBE_MAP,
                                GL_PROXY_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_1D_ARRAY,
                                GL_PROXY_TEXTURE_2D_ARRAY,  GL_PROXY_TEXTURE_CUBE_MAP_ARRAY};
  return std::ranges::count(kProxies, target) != 0;
}

bool is_depth(Enum internal_format) {
  constexpr std::array kDepths{GL_DEPTH_COMPONENT16,  GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32,
                               GL_DEPTH_COMPONENT32F, GL_DEPTH24_STENCIL8,  GL_DEPTH32F_STENCIL8};
  return !is_color(internal_format) || std::ranges::count(kDepths, internal_format) != 0;
}

void host_image(const Level& at, Enum internal_format, Int border, const ClientImage& image) {
  const auto [width, height, depth] = image.size;
  if (at.dimensions == 1) {
    host<"glTexImage1D">(at.target, at.level, internal_format, width, border, image.format,
                         image.type, image.pixels);
  } else if (at.dimensions == 2) {
    host<"glTexImage2D">(at.target, at.level, internal_format, width, height, border, image.format,
                         image.type, image.pixels);
  } else {
    host<"glTexImage3D">(at.target, at.level, internal_format, width, height, depth, border,
                         image.format, image.type, image.pixels);
  }
}

void host_sub_image(const Level& at, Offset offset, const ClientImage& image) {
  const auto [width, height, depth] = image.size;
  if (at.dimensions == 1) {
    host<"glTexSubImage1D">(at.target, at.level, offset.x, width, image.format, image.type,
                            image.pixels);
  } else if (at.dimensions == 2) {
    host<"glTexSubImage2D">(at.target, at.level, offset.x, offset.y, width, height, image.format,
                            image.type, image.pixels);
  } else {
    host<"glTexSubImage3D">(at.target, at.level, offset.x, offset.y, offset.z, width, height, depth,
                            image.format, image.type, image.pixels);
  }
}

// An empty load makes the host run all its checks, except those of the far edges.
bool check_part(Context& context, std::string_view name, const Level& at, Offset offset,
                gl::Size size, const std::function<void()>& load_nothing) {
  if (!context.errors.accepted(load_nothing)) return false;
  Enum error = GL_NO_ERROR;
  context.errors.quietly([&] {
    const auto check = [&](std::int64_t start, Int length, Enum extent, int dimension) {
      constexpr Int kBlockSide = 4;
      const Int border = dimension <= at.dimensions ? at.parameter(GL_TEXTURE_BORDER) : 0;
      const std::int64_t spare = at.parameter(extent) - border - (start + length);
      if (spare < 0) error = GL_INVALID_VALUE;
      if (error == GL_NO_ERROR && spare > 0 && dimension < 3 && length % kBlockSide != 0 &&
          at.parameter(GL_TEXTURE_COMPRESSED) != 0)
        error = GL_INVALID_OPERATION;
    };
    check(offset.x, size.width, GL_TEXTURE_WIDTH, 1);
    check(offset.y, size.height, GL_TEXTURE_HEIGHT, 2);
    check(offset.z, size.depth, GL_TEXTURE_DEPTH, 3);
  });
  context.errors.raise(error, name);
  return error == GL_NO_ERROR;
}

std::function<bool()> holds_floats(const Level& at) {
  return [at] {
    return std::ranges::any_of(std::array{GL_TEXTURE_RED_TYPE, GL_TEXTURE_ALPHA_TYPE,
                                          GL_TEXTURE_LUMINANCE_TYPE, GL_TEXTURE_INTENSITY_TYPE},
                               [&](Enum name) {
                                 const Int type = at.parameter(name);
                                 return type == GL_FLOAT || type == GL_SIGNED_NORMALIZED;
                               });
  };
}

// Fills a level that has just been defined. Under a sink, it gets zeros.
auto filling(const Level& at, Enum internal_format, Int border) {
  return [=](ClientImage output) {
    const Bytes zeros(output.pixels == nullptr ? output.size.pixels() * kComponentCount : 0);
    if (output.pixels == nullptr) output = {output.size, GL_RGBA, GL_UNSIGNED_BYTE, zeros.data()};
    // A sub-image load keeps the host's choice of format, which may depend on the program's type.
    // But a host may have stripped the border, and a sub-image can't reach it then.
    if (border != 0) return host_image(at, internal_format, border, output);
    host_sub_image(at, {0}, output);
  };
}

auto storing_at(const Level& at, Offset offset) {
  return [=](const ClientImage& output) {
    if (output.pixels != nullptr) host_sub_image(at, offset, output);
  };
}

ClientImage without_data(const ClientImage& image, gl::Size size) {
  return {size, image.format, image.type, nullptr};
}

void image(std::string_view name, const Level& at, Enum internal_format, Int border,
           const ClientImage& source) {
  const auto load = std::bind_front(host_image, at, internal_format, border);
  const Context* context = Context::current;
  if (is_proxy(at.target)) {
    const bool reduced = context != nullptr && is_color(source.format);
    return load(without_data(
        source, reduced ? context->unit.size_after(source.size, at.dimensions) : source.size));
  }
  perform(
      at.dimensions, [&] { load(source); },
      [&] {
        return PixelCall{name,
                         at.dimensions,
                         source,
                         [=] { return is_color(source.format); },
                         [=](Context& caller, gl::Size size) {
                           return caller.errors.accepted([&] { load(without_data(source, size)); });
                         },
                         filling(at, internal_format, border),
                         holds_floats(at)};
      });
}

void sub_image(std::string_view name, const Level& at, Offset offset, const ClientImage& source) {
  perform(
      at.dimensions, [&] { host_sub_image(at, offset, source); },
      [&] {
        return PixelCall{name,
                         at.dimensions,
                         source,
                         [=] { return is_color(source.format); },
                         [=](Context& caller, gl::Size size) {
                           return check_part(caller, name, at, offset, size, [&] {
                             host_sub_image(at, offset, without_data(source, {0, 0, 0}));
                           });
                         },
                         storing_at(at, offset),
                         holds_floats(at)};
      });
}

// `copy` is the host's command, for a width and a height.
template <typename Copy>
void copy_image(std::string_view name, const Level& at, Enum internal_format, Int border,
                const Rectangle& area, const Copy& copy) {
  perform(
      at.dimensions, [&] { copy(area.width, area.height); },
      [&] {
        return PixelCall{name,
                         at.dimensions,
                         area,
                         [=] { return !is_depth(internal_format); },
                         [=](Context& caller, gl::Size size) {
                           return caller.errors.accepted([&] { copy(size.width, size.height); });
                         },
                         filling(at, internal_format, border),
                         holds_floats(at)};
      });
}

template <typename Copy>
void copy_sub_image(std::string_view name, const Level& at, Offset offset, const Rectangle& area,
                    const Copy& copy) {
  const int dimensions = std::min(at.dimensions, 2);
  perform(
      dimensions, [&] { copy(area.width, area.height); },
      [&] {
        return PixelCall{name,
                         dimensions,
                         area,
                         [=] { return !is_depth(at.parameter(GL_TEXTURE_INTERNAL_FORMAT)); },
                         [=](Context& caller, gl::Size size) {
                           return check_part(caller, name, at, offset, size, [&] { copy(0, 0); });
                         },
                         storing_at(at, offset),
                         holds_floats(at)};
      });
}

}  // namespace

GLIMU_EXPORT void glTexImage1D(Enum target, Int level, Enum internal_format, Int width, Int border,
                               Enum format, Enum type, const void* pixels) {
  image("glTexImage1D", {1, target, level}, internal_format, border,
        {{width}, format, type, pixels});
}
GLIMU_EXPORT void glTexImage2D(Enum target, Int level, Enum internal_format, Int width, Int height,
                               Int border, Enum format, Enum type, const void* pixels) {
  image("glTexImage2D", {2, target, level}, internal_format, border,
        {{width, height}, format, type, pixels});
}
GLIMU_EXPORT void glTexImage3D(Enum target, Int level, Enum internal_format, Int width, Int height,
                               Int depth, Int border, Enum format, Enum type, const void* pixels) {
  image("glTexImage3D", {3, target, level}, internal_format, border,
        {{width, height, depth}, format, type, pixels, true});
}

GLIMU_EXPORT void glTexSubImage1D(Enum target, Int level, Int x, Int width, Enum format, Enum type,
                                  const void* pixels) {
  sub_image("glTexSubImage1D", {1, target, level}, {x}, {{width}, format, type, pixels});
}
GLIMU_EXPORT void glTexSubImage2D(Enum target, Int level, Int x, Int y, Int width, Int height,
                                  Enum format, Enum type, const void* pixels) {
  sub_image("glTexSubImage2D", {2, target, level}, {x, y}, {{width, height}, format, type, pixels});
}
GLIMU_EXPORT void glTexSubImage3D(Enum target, Int level, Int x, Int y, Int z, Int width,
                                  Int height, Int depth, Enum format, Enum type,
                                  const void* pixels) {
  sub_image("glTexSubImage3D", {3, target, level}, {x, y, z},
            {{width, height, depth}, format, type, pixels, true});
}

GLIMU_EXPORT void glCopyTexImage1D(Enum target, Int level, Enum internal_format, Int x, Int y,
                                   Int width, Int border) {
  copy_image("glCopyTexImage1D", {1, target, level}, internal_format, border, {x, y, width, 1},
             [=](Int w, Int) {
               host<"glCopyTexImage1D">(target, level, internal_format, x, y, w, border);
             });
}
GLIMU_EXPORT void glCopyTexImage2D(Enum target, Int level, Enum internal_format, Int x, Int y,
                                   Int width, Int height, Int border) {
  copy_image("glCopyTexImage2D", {2, target, level}, internal_format, border, {x, y, width, height},
             [=](Int w, Int h) {
               host<"glCopyTexImage2D">(target, level, internal_format, x, y, w, h, border);
             });
}

GLIMU_EXPORT void glCopyTexSubImage1D(Enum target, Int level, Int to_x, Int x, Int y, Int width) {
  copy_sub_image("glCopyTexSubImage1D", {1, target, level}, {to_x}, {x, y, width, 1},
                 [=](Int w, Int) { host<"glCopyTexSubImage1D">(target, level, to_x, x, y, w); });
}
GLIMU_EXPORT void glCopyTexSubImage2D(Enum target, Int level, Int to_x, Int to_y, Int x, Int y,
                                      Int width, Int height) {
  copy_sub_image(
      "glCopyTexSubImage2D", {2, target, level}, {to_x, to_y}, {x, y, width, height},
      [=](Int w, Int h) { host<"glCopyTexSubImage2D">(target, level, to_x, to_y, x, y, w, h); });
}
GLIMU_EXPORT void glCopyTexSubImage3D(Enum target, Int level, Int to_x, Int to_y, Int to_z, Int x,
                                      Int y, Int width, Int height) {
  copy_sub_image("glCopyTexSubImage3D", {3, target, level}, {to_x, to_y, to_z},
                 {x, y, width, height}, [=](Int w, Int h) {
                   host<"glCopyTexSubImage3D">(target, level, to_x, to_y, to_z, x, y, w, h);
                 });
}

GLIMU_ALIAS(glTexImage3DEXT, glTexImage3D);
GLIMU_ALIAS(glTexSubImage1DEXT, glTexSubImage1D);
GLIMU_ALIAS(glTexSubImage2DEXT, glTexSubImage2D);
GLIMU_ALIAS(glTexSubImage3DEXT, glTexSubImage3D);
GLIMU_ALIAS(glCopyTexImage1DEXT, glCopyTexImage1D);
GLIMU_ALIAS(glCopyTexImage2DEXT, glCopyTexImage2D);
GLIMU_ALIAS(glCopyTexSubImage1DEXT, glCopyTexSubImage1D);
GLIMU_ALIAS(glCopyTexSubImage2DEXT, glCopyTexSubImage2D);
GLIMU_ALIAS(glCopyTexSubImage3DEXT, glCopyTexSubImage3D);

}  // namespace glimu::preload
