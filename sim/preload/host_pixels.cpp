#include "preload/host_pixels.hpp"

#include "gl/layout.hpp"
#include "gl/pixel_transfer.hpp"

namespace glimu::preload {
namespace {

Int bound_buffer(Enum target) {
  return host_integer(target == GL_PIXEL_PACK_BUFFER ? GL_PIXEL_PACK_BUFFER_BINDING
                                                     : GL_PIXEL_UNPACK_BUFFER_BINDING);
}

}  // namespace

WithoutBuffer::WithoutBuffer(Enum target) : target_(target), buffer_(bound_buffer(target)) {
  if (buffer_ != 0) host<"glBindBuffer">(target_, Int{0});
}

WithoutBuffer::~WithoutBuffer() {
  if (buffer_ != 0) host<"glBindBuffer">(target_, buffer_);
}

PlainPixels::PlainPixels(Enum direction) : without_buffer_(direction) {
  for (const gl::StorageMode& mode : gl::kStorageModes) {
    const Enum name = direction == GL_PIXEL_PACK_BUFFER ? mode.pack : mode.unpack;
    modes_.emplace_back(name, host_integer(name));
    host<"glPixelStorei">(name, gl::kTight.*mode.member);
  }
  const auto neutralize = [&](Enum name, float neutral) {
    const float value = host_float(name, neutral);
    if (value == neutral) return;
    transfer_.emplace_back(name, value);
    host<"glPixelTransferf">(name, neutral);
  };
  for (const Enum scale : gl::kScaleNames) neutralize(scale, 1);
  for (const Enum bias : gl::kBiasNames) neutralize(bias, 0);
  neutralize(GL_MAP_COLOR, 0);
}

PlainPixels::~PlainPixels() {
  for (const auto& [name, value] : modes_) host<"glPixelStorei">(name, value);
  for (const auto& [name, value] : transfer_) host<"glPixelTransferf">(name, value);
}

std::optional<Int> room_in_buffer(Enum target, const void* pointer) {
  if (bound_buffer(target) == 0) return std::nullopt;
  Int size = 0;
  Int mapped = 0;
  host<"glGetBufferParameteriv">(target, GL_BUFFER_SIZE, &size);
  host<"glGetBufferParameteriv">(target, GL_BUFFER_MAPPED, &mapped);
  const auto offset = reinterpret_cast<std::uintptr_t>(pointer);
  return mapped != 0 || offset > static_cast<std::uintptr_t>(size)
             ? 0
             : size - static_cast<Int>(offset);
}

Fetch from_memory(const void* pointer) {
  return [pointer](std::size_t count) {
    return std::span(static_cast<const std::uint8_t*>(pointer), pointer != nullptr ? count : 0);
  };
}

Fetch from_client(const void* pointer) {
  const auto room = room_in_buffer(GL_PIXEL_UNPACK_BUFFER, pointer);
  if (!room) return from_memory(pointer);
  return [pointer, room = *room, copy = std::vector<std::uint8_t>()](std::size_t count) mutable {
    copy.resize(std::min<std::size_t>(count, room));
    host<"glGetBufferSubData">(GL_PIXEL_UNPACK_BUFFER, pointer, copy.size(), copy.data());
    return std::span<const std::uint8_t>(copy);
  };
}

void store_in_client(const Outcome& outcome, void* pointer) {
  if (bound_buffer(GL_PIXEL_PACK_BUFFER) == 0) {
    if (pointer != nullptr) outcome.store(static_cast<std::uint8_t*>(pointer));
    return;
  }
  std::vector<std::uint8_t> copy(outcome.bytes.size());
  host<"glGetBufferSubData">(GL_PIXEL_PACK_BUFFER, pointer, copy.size(), copy.data());
  outcome.store(copy.data());
  host<"glBufferSubData">(GL_PIXEL_PACK_BUFFER, pointer, copy.size(), copy.data());
}

FrameBufferPixels read_frame_buffer(const Rectangle& area) {
  // GL_RED_BITS tells of the draw buffer, which may not be the read buffer.
  const bool bytes =
      host_integer(GL_RED_BITS) == 8 &&
      host_integer(GL_READ_FRAMEBUFFER_BINDING) == host_integer(GL_DRAW_FRAMEBUFFER_BINDING);
  FrameBufferPixels pixels{bytes ? GL_UNSIGNED_BYTE : GL_FLOAT, {}};
  const std::uint64_t count = std::uint64_t{1} * std::max(area.width, 0) * std::max(area.height, 0);
  if (count > gl::kMaxPixels) return pixels;  // the unit refuses it, and says so
  pixels.bytes.resize(count * kComponentCount * (bytes ? 1 : sizeof(float)));
  const PlainPixels plain(GL_PIXEL_PACK_BUFFER);
  host<"glReadPixels">(area.x, area.y, area.width, area.height, GL_RGBA, pixels.type,
                       pixels.bytes.data());
  return pixels;
}

}  // namespace glimu::preload
