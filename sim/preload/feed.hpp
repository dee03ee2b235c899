// How a pixel command is shared between the host and the unit.
#pragma once

#include <functional>
#include <variant>

#include "gl/types.hpp"
#include "preload/context.hpp"
#include "preload/host_pixels.hpp"

namespace glimu::preload {

struct ClientImage {
  gl::Size size;
  Enum format;
  Enum type;
  const void* pixels;
  bool volume = false;
};

struct PixelCall {
  std::string_view name;
  std::variant<ClientImage, Rectangle> source;
  /// The call as the program made it.
  std::function<void()> as_given;
  /// What the host does in its place under a sink: the same checks, but no pixel is stored.
  /// Returns whether the call passed them.
  std::function<bool(Context&)> under_sink;
  /// Whether this call's pixels go through the stage at all. It may ask the host.
  std::function<bool()> feeds;
  bool goes_into_lists = true;
};

/// Runs the call on the host, and feeds the unit with its pixels if the host accepted it.
void perform(const PixelCall& call);

/// Whether pixels of this format are colours or colour indices.
bool is_color(Enum format);

}  // namespace glimu::preload
