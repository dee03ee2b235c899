// Loading and copying textures. Each family is written once, for a volume, and `dimensions` says
// which of the host's three commands is meant.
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

// Under a sink a level is still defined, as zeros.
bool define_as_zeros(Context& context, const Level& at, Enum internal_format, Int border,
                     ClientImage image) {
  std::optional<PlainPixels> plain;
  context.quietly([&] { plain.emplace(GL_PIXEL_UNPACK_BUFFER); });
  image.pixels = nullptr;
  if (!context.accepted([&] { host_image(at, internal_format, border, image); })) return false;
  const std::vector<std::uint8_t> zeros(image.size.pixels() * 4);
  context.quietly([&] {
    host_image(at, internal_format, border, {image.size, GL_RGBA, GL_UNSIGNED_BYTE, zeros.data()});
  });
  return true;
}

// An empty load makes all of the host's checks but the one of the far edges.
bool check_part(Context& context, const Level& at, Offset offset, ClientImage image) {
  const gl::Size size =
      std::exchange(image.size, {std::min(image.size.width, 0), std::min(image.size.height, 0),
                                 std::min(image.size.depth, 0)});
  if (!context.accepted([&] { host_sub_image(at, offset, image); })) return false;
  const auto fits = [&](std::int64_t start, Int length, Enum extent) {
    return start + length <= at.parameter(extent);
  };
  const bool inside = fits(offset.x, size.width, GL_TEXTURE_WIDTH) &&
                      fits(offset.y, size.height, GL_TEXTURE_HEIGHT) &&
                      fits(offset.z, size.depth, GL_TEXTURE_DEPTH);
  if (!inside) context.raise(GL_INVALID_VALUE);
  return inside;
}

bool has_data(const ClientImage& image) {
  return is_color(image.format) &&
         (image.pixels != nullptr || room_in_buffer(GL_PIXEL_UNPACK_BUFFER, nullptr));
}

void image(std::string_view name, const Level& at, Enum internal_format, Int border,
           const ClientImage& source) {
  if (is_proxy(at.target)) return host_image(at, internal_format, border, source);
  perform({name, source, [&] { host_image(at, internal_format, border, source); },
           [&](Context& context) {
             return define_as_zeros(context, at, internal_format, border, source);
           },
           [&] { return has_data(source); }});
}

void sub_image(std::string_view name, const Level& at, Offset offset, const ClientImage& source) {
  perform({name, source, [&] { host_sub_image(at, offset, source); },
           [&](Context& context) { return check_part(context, at, offset, source); },
           [&] { return has_data(source); }});
}

ClientImage sized_like(const Rectangle& area) {
  return {{area.width, area.height}, GL_RGBA, GL_UNSIGNED_BYTE, nullptr};
}

void copy_image(std::string_view name, const Level& at, Enum internal_format, Int border,
                const Rectangle& area, const std::function<void()>& as_given) {
  perform({name, area, as_given,
           [&](Context& context) {
             return define_as_zeros(context, at, internal_format, border, sized_like(area));
           },
           [&] { return !is_depth(internal_format); }});
}

void copy_sub_image(std::string_view name, const Level& at, Offset offset, const Rectangle& area,
                    const std::function<void()>& as_given) {
  perform({name, area, as_given,
           [&](Context& context) { return check_part(context, at, offset, sized_like(area)); },
           [&] { return !is_depth(at.parameter(GL_TEXTURE_INTERNAL_FORMAT)); }});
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
  copy_image(
      "glCopyTexImage1D", {1, target, level}, internal_format, border, {x, y, width, 1},
      [&] { host<"glCopyTexImage1D">(target, level, internal_format, x, y, width, border); });
}
GLIMU_EXPORT void glCopyTexImage2D(Enum target, Int level, Enum internal_format, Int x, Int y,
                                   Int width, Int height, Int border) {
  copy_image(
      "glCopyTexImage2D", {2, target, level}, internal_format, border, {x, y, width, height}, [&] {
        host<"glCopyTexImage2D">(target, level, internal_format, x, y, width, height, border);
      });
}

GLIMU_EXPORT void glCopyTexSubImage1D(Enum target, Int level, Int to_x, Int x, Int y, Int width) {
  copy_sub_image("glCopyTexSubImage1D", {1, target, level}, {to_x}, {x, y, width, 1},
                 [&] { host<"glCopyTexSubImage1D">(target, level, to_x, x, y, width); });
}
GLIMU_EXPORT void glCopyTexSubImage2D(Enum target, Int level, Int to_x, Int to_y, Int x, Int y,
                                      Int width, Int height) {
  copy_sub_image(
      "glCopyTexSubImage2D", {2, target, level}, {to_x, to_y}, {x, y, width, height},
      [&] { host<"glCopyTexSubImage2D">(target, level, to_x, to_y, x, y, width, height); });
}
GLIMU_EXPORT void glCopyTexSubImage3D(Enum target, Int level, Int to_x, Int to_y, Int to_z, Int x,
                                      Int y, Int width, Int height) {
  copy_sub_image(
      "glCopyTexSubImage3D", {3, target, level}, {to_x, to_y, to_z}, {x, y, width, height},
      [&] { host<"glCopyTexSubImage3D">(target, level, to_x, to_y, to_z, x, y, width, height); });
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
