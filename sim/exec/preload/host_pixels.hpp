// Moves pixels to and from the host unchanged.
#pragma once

#include "preload/client_memory.hpp"

namespace glimu::preload {

/// For its lifetime, the host moves pixels to or from plain memory unchanged. It must not be used
/// while a display list is being compiled.
class PlainPixels {
 public:
  explicit PlainPixels(Direction direction);
  PlainPixels(const PlainPixels&) = delete;
  PlainPixels& operator=(const PlainPixels&) = delete;
  ~PlainPixels();

 private:
  WithoutBuffer without_buffer_;
  std::vector<std::pair<Enum, Int>> modes_;
  std::vector<std::pair<Enum, float>> transfer_;
};

struct Rectangle {
  Int x;
  Int y;
  Int width;
  Int height;
};

/// RGBA pixels of the read buffer, in the smallest type that loses nothing.
ClientImage read_frame_buffer(const Rectangle& area);

}  // namespace glimu::preload
