// Resolves a call's pointer: an address in the program's memory, or an offset in a buffer object.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "gl/layout.hpp"
#include "preload/host.hpp"

namespace glimu::preload {

using Bytes = std::vector<std::uint8_t>;

enum class Direction { kPack, kUnpack };

gl::StorageModes host_modes(Direction direction);
bool has_buffer(Direction direction);

/// Pixels, or plain numbers, that a call reads.
struct ClientImage {
  gl::Size size;
  Enum format;
  Enum type;
  const void* pixels;  ///< Null stands for zeros.
  bool volume = false;
  std::optional<gl::StorageModes> modes{};  ///< None for plain numbers.
  std::shared_ptr<const Bytes> copy{};      ///< The storage behind `pixels`, if we own it.
  bool out_of_bounds = false;               ///< It overruns its buffer object.

  /// Nothing if GL refuses the image, or the unit does not know its format or type.
  [[nodiscard]] std::optional<gl::Layout> layout(const gl::StorageModes& under) const;

  /// The image that the host would unpack now. With `keep` the pixels are copied, so that they
  /// outlive the program's memory.
  [[nodiscard]] ClientImage unpacked(bool keep) const;

  /// Takes these bytes as its pixels.
  void own(Bytes bytes);

  /// Whether an unpacked image has floats beyond [0, 1].
  [[nodiscard]] bool has_floats_beyond_range() const;

  /// A copy of `count` GL_FLOAT or GL_INT values.
  static ClientImage of_numbers(Enum type, const void* numbers, Int count);
};

/// Whether a result of `bytes` bytes, with elements of `type`, fits in the bound pack buffer, or in
/// `room` if none is bound.
bool has_room(const void* pointer, std::uint64_t bytes, Enum type, std::optional<Int> room);

/// Writes those bits of `bytes` that are set in `written`.
void merge(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
           void* memory);
/// The same through a pointer that is an offset if a pack buffer is bound.
void pack(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
          void* pointer);

/// Unbinds the pack or unpack buffer object for its lifetime.
class WithoutBuffer {
 public:
  explicit WithoutBuffer(Direction direction);
  WithoutBuffer(const WithoutBuffer&) = delete;
  WithoutBuffer& operator=(const WithoutBuffer&) = delete;
  ~WithoutBuffer();

 private:
  Enum target_;
  Int buffer_;
};

}  // namespace glimu::preload
