// Pixels that the host holds: in buffer objects, and in its frame buffer.
#pragma once

#include <optional>
#include <vector>

#include "preload/unit_link.hpp"

namespace glimu::preload {

/// While it lives, no buffer is bound to GL_PIXEL_PACK_BUFFER, or to GL_PIXEL_UNPACK_BUFFER.
class WithoutBuffer {
 public:
  explicit WithoutBuffer(Enum target);
  WithoutBuffer(const WithoutBuffer&) = delete;
  WithoutBuffer& operator=(const WithoutBuffer&) = delete;
  ~WithoutBuffer();

 private:
  Enum target_;
  Int buffer_;
};

/// While it lives, the host moves pixels to or from plain memory, and changes none of them.
class PlainPixels {
 public:
  /// GL_PIXEL_PACK_BUFFER for reading, or GL_PIXEL_UNPACK_BUFFER for loading.
  explicit PlainPixels(Enum direction);
  PlainPixels(const PlainPixels&) = delete;
  PlainPixels& operator=(const PlainPixels&) = delete;
  ~PlainPixels();

 private:
  WithoutBuffer without_buffer_;
  std::vector<std::pair<Enum, Int>> modes_;
  std::vector<std::pair<Enum, float>> transfer_;
};

/// If a buffer is bound, the bytes that it has from the offset `pointer` on. A mapped one has none.
std::optional<Int> room_in_buffer(Enum target, const void* pointer);

Fetch from_memory(const void* pointer);
/// A call's pointer argument, which is an offset if an unpack buffer is bound.
Fetch from_client(const void* pointer);
/// Writes a result through a pointer, which is an offset if a pack buffer is bound.
void store_in_client(const Outcome& outcome, void* pointer);

struct Rectangle {
  Int x;
  Int y;
  Int width;
  Int height;
};

/// RGBA pixels of the read buffer, in a type that loses nothing.
struct FrameBufferPixels {
  Enum type;
  std::vector<std::uint8_t> bytes;
};

FrameBufferPixels read_frame_buffer(const Rectangle& area);

}  // namespace glimu::preload
