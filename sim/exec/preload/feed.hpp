// How a command that stores pixels is shared between the host and the unit: the host checks the
// call, the unit gets its pixels, and the host stores what comes out.
#pragma once

#include <functional>
#include <variant>

#include "preload/context.hpp"
#include "preload/host_pixels.hpp"

namespace glimu::preload {

/// A display list may keep a PixelCall, so its functions must capture by value.
struct PixelCall {
  std::string_view name;
  int dimensions;  ///< Selects the filter.
  std::variant<ClientImage, Rectangle> source;
  /// Whether the pixels go through the stages at all. It may query the host.
  std::function<bool()> feeds;
  /// Makes the host validate the call for a result of this size, and define the texture level if
  /// there is one. It stores no real pixels. Returns whether the call was accepted.
  std::function<bool(Context&, gl::Size)> prepare;
  /// Makes the host store the unit's output, whose `pixels` are null if a sink has consumed them.
  std::function<void(const ClientImage&)> store;
  /// Whether the destination holds floats. It may query the host.
  std::function<bool()> stores_floats;
};

void perform(Context& context, PixelCall call, std::function<void()> as_given);

/// `describe` makes the PixelCall. It is skipped if no stage is on and no list is being compiled.
template <typename AsGiven, typename Describe>
void perform(int dimensions, const AsGiven& as_given, const Describe& describe) {
  Context* context = Context::current;
  if (context == nullptr || (!context->unit.acts_on(dimensions) && !context->lists.compiling()))
    return as_given();
  perform(*context, describe(), as_given);
}

/// Whether the pixel transfer acts on pixels of this format: colours or colour indices.
bool is_color(Enum format);

/// Warns that this call's pixels have bypassed the unit.
void warn_of_encoding(std::string_view command);
void warn_of_clamping(std::string_view command);

}  // namespace glimu::preload
