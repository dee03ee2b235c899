#include "gl/context.hpp"

#include <utility>

namespace glimu::gl {

Context::Context(Unit& unit, const Rules& rules, Size frame_buffer_size)
    : pixels(unit),
      imaging(unit, rules, pixels.pack),
      frame_buffer(pixels, frame_buffer_size),
      textures(pixels, frame_buffer) {}

Enum Context::call(const std::function<void()>& command, bool allowed_in_primitive) {
  try {
    require(allowed_in_primitive || !in_primitive_, GL_INVALID_OPERATION);
    command();
    return GL_NO_ERROR;
  } catch (const Error& error) {
    if (error_ == GL_NO_ERROR) error_ = error.code;
    return error.code;
  }
}

Enum Context::get_error() { return std::exchange(error_, GL_NO_ERROR); }

std::string_view Context::get_string(Enum name) {
  switch (name) {
    case GL_VENDOR: return "glimu";
    case GL_RENDERER: return "glimu imaging unit";
    case GL_VERSION: return "2.1 glimu";
    case GL_EXTENSIONS: return "GL_ARB_imaging GL_EXT_histogram";
    default: throw Error{GL_INVALID_ENUM};
  }
}

void Context::begin(Enum mode) {
  require(mode <= GL_POLYGON, GL_INVALID_ENUM);
  in_primitive_ = true;
}

void Context::end() {
  require(in_primitive_, GL_INVALID_OPERATION);
  in_primitive_ = false;
}

}  // namespace glimu::gl
