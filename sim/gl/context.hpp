// A GL context: the groups of commands, and the error flag that they share.
#pragma once

#include <functional>
#include <string_view>

#include "gl/frame_buffer.hpp"
#include "gl/imaging.hpp"
#include "gl/textures.hpp"

namespace glimu::gl {

inline constexpr Size kDefaultFrameBuffer{256, 256};

class Context {
  StorageModes pack_;  // first, since every group reads it

 public:
  Context(Unit& unit, const Rules& rules, Size frame_buffer_size = kDefaultFrameBuffer);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// Runs a command as GL does: refuses it between glBegin and glEnd, and records its error unless
  /// an earlier one is pending. Returns the command's error.
  Enum call(const std::function<void()>& command, bool allowed_in_primitive = false);

  void enable(Enum capability, bool enabled);
  bool is_enabled(Enum capability);
  /// glPixelTransfer.
  void set_transfer(Enum name, double value);
  /// glGet, for the state of the pixel transfer, the stages and the matrices.
  std::vector<double> get(Enum name);

  void push_attributes(std::uint32_t mask);
  void pop_attributes();

  Enum get_error();
  static std::string_view get_string(Enum name);
  void begin(Enum mode);
  void end();

  const Limits limits;
  Stages stages;
  PixelPath pixels;
  Imaging imaging;
  FrameBuffer frame_buffer;
  Textures textures;

 private:
  std::vector<std::function<void()>> attribute_stack_;  // each entry restores what it has saved
  Enum error_ = GL_NO_ERROR;
  bool in_primitive_ = false;
};

}  // namespace glimu::gl
