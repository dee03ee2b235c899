// The commands that move pixels, and those that set the storage and transfer modes.
#include "script/command.hpp"

namespace glimu::script {
namespace {

gl::Position origin_of(const Invocation& call) { return {call.integer("x"), call.integer("y")}; }

gl::Position offset_of(const Invocation& call) {
  return {call.integer("xoffset"), call.integer("yoffset"), call.integer("zoffset")};
}

gl::TextureLevel level_of(const Invocation& call) {
  const int dimensions = call.has("depth") || call.has("zoffset") ? 3 : call.has("height") ? 2 : 1;
  return {dimensions, call.word("target"), call.integer("level")};
}

void pixel_store(Invocation& call) {
  call.gl.pixels.set_storage_mode(call.word("pname"), call.number("param"));
}

void pixel_transfer(Invocation& call) {
  call.gl.set_transfer(call.word("pname"), call.number("param"));
}

Command::Handler pixel_map(gl::Enum type, double full_scale) {
  return [=](Invocation& call) {
    const std::int32_t size = call.integer("mapsize");
    gl::PixelTransfer::check_map(call.word("map"), size);
    std::vector<double> values = call.numbers(type, size);
    for (double& value : values) value /= full_scale;
    call.gl.pixels.transfer.set_map(call.word("map"), values);
  };
}

void clear_color(Invocation& call) {
  call.gl.frame_buffer.clear_color(
      {call.number("red"), call.number("green"), call.number("blue"), call.number("alpha")});
}

void clear(Invocation& call) { call.gl.frame_buffer.clear(call.word("mask")); }

void window_pos(Invocation& call) {
  call.gl.frame_buffer.window_position(call.number("x"), call.number("y"));
}

void raster_pos(Invocation& call) {
  call.gl.frame_buffer.raster_position(call.number("x"), call.number("y"));
}

void bitmap(Invocation& call) {
  call.gl.frame_buffer.bitmap(call.size(), call.number("xmove"), call.number("ymove"));
}

void draw_pixels(Invocation& call) {
  call.gl.frame_buffer.draw_pixels(call.size(), call.word("format"), call.word("type"),
                                   call.memory());
}

void read_pixels(Invocation& call) {
  call.result = call.gl.frame_buffer.read_pixels(origin_of(call), call.size(), call.word("format"),
                                                 call.word("type"));
}

void copy_pixels(Invocation& call) {
  call.gl.frame_buffer.copy_pixels(origin_of(call), call.size(), call.word("type"));
}

void tex_image(Invocation& call) {
  call.gl.textures.image(level_of(call), call.word("internalformat"), call.size(),
                         call.integer("border"), call.word("format"), call.word("type"),
                         call.memory());
}

void tex_sub_image(Invocation& call) {
  call.gl.textures.sub_image(level_of(call), offset_of(call), call.size(), call.word("format"),
                             call.word("type"), call.memory());
}

void copy_tex_image(Invocation& call) {
  call.gl.textures.copy_image(level_of(call), call.word("internalformat"), origin_of(call),
                              call.size(), call.integer("border"));
}

void copy_tex_sub_image(Invocation& call) {
  call.gl.textures.copy_sub_image(level_of(call), offset_of(call), origin_of(call), call.size());
}

void get_tex_image(Invocation& call) {
  call.result = call.gl.textures.get_image(call.word("target"), call.integer("level"),
                                           call.word("format"), call.word("type"));
}

}  // namespace

std::vector<Command> pixel_commands() {
  return {
      {"glPixelStorei", "enum pname, int param", pixel_store},
      {"glPixelStoref", "enum pname, float param", pixel_store},
      {"glPixelTransferi", "enum pname, int param", pixel_transfer},
      {"glPixelTransferf", "enum pname, float param", pixel_transfer},
      {"glPixelMapfv", "enum map, int mapsize, data values", pixel_map(GL_FLOAT, 1)},
      {"glPixelMapuiv", "enum map, int mapsize, data values",
       pixel_map(GL_UNSIGNED_INT, UINT32_MAX)},
      {"glPixelMapusv", "enum map, int mapsize, data values",
       pixel_map(GL_UNSIGNED_SHORT, UINT16_MAX)},

      {"glClearColor", "float red, float green, float blue, float alpha", clear_color},
      {"glClear", "uint mask", clear},
      {"glWindowPos2i", "int x, int y", window_pos},
      {"glWindowPos2f", "float x, float y", window_pos},
      {"glRasterPos2i", "int x, int y", raster_pos},
      {"glRasterPos2f", "float x, float y", raster_pos},
      {"glBitmap",
       "int width, int height, float xorig, float yorig, float xmove, float ymove, data bitmap",
       bitmap},
      {"glDrawPixels", "int width, int height, enum format, enum type, data pixels", draw_pixels},
      {"glReadPixels", "int x, int y, int width, int height, enum format, enum type",
       Returns::kPixels, read_pixels},
      {"glCopyPixels", "int x, int y, int width, int height, enum type", copy_pixels},

      {"glTexImage1D",
       "enum target, int level, enum internalformat, int width, int border, enum format, enum "
       "type, data pixels",
       tex_image},
      {"glTexImage2D",
       "enum target, int level, enum internalformat, int width, int height, int border, enum "
       "format, enum type, data pixels",
       tex_image},
      {"glTexImage3D",
       "enum target, int level, enum internalformat, int width, int height, int depth, int border, "
       "enum format, enum type, data pixels",
       tex_image},
      {"glTexSubImage1D",
       "enum target, int level, int xoffset, int width, enum format, enum type, data pixels",
       tex_sub_image},
      {"glTexSubImage2D",
       "enum target, int level, int xoffset, int yoffset, int width, int height, enum format, enum "
       "type, data pixels",
       tex_sub_image},
      {"glTexSubImage3D",
       "enum target, int level, int xoffset, int yoffset, int zoffset, int width, int height, int "
       "depth, enum format, enum type, data pixels",
       tex_sub_image},
      {"glCopyTexImage1D",
       "enum target, int level, enum internalformat, int x, int y, int width, int border",
       copy_tex_image},
      {"glCopyTexImage2D",
       "enum target, int level, enum internalformat, int x, int y, int width, int height, int "
       "border",
       copy_tex_image},
      {"glCopyTexSubImage1D", "enum target, int level, int xoffset, int x, int y, int width",
       copy_tex_sub_image},
      {"glCopyTexSubImage2D",
       "enum target, int level, int xoffset, int yoffset, int x, int y, int width, int height",
       copy_tex_sub_image},
      {"glCopyTexSubImage3D",
       "enum target, int level, int xoffset, int yoffset, int zoffset, int x, int y, int width, "
       "int height",
       copy_tex_sub_image},
      {"glGetTexImage", "enum target, int level, enum format, enum type", Returns::kPixels,
       get_tex_image},
  };
}

}  // namespace glimu::script
