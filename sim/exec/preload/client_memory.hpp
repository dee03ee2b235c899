// What a call's pointer stands for: the program's memory, or a place in a buffer object.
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
  std::shared_ptr<const Bytes> copy{};      ///< What `pixels` points into, if it is ours.
  bool out_of_bounds = false;               ///< Of its buffer object.

  /// Nothing if GL refuses the image, or the unit does not know its format or type.
  [[nodiscard]] std::optional<gl::Layout> layout(const gl::StorageModes& under) const;

  /// The image that the host would unpack now. With `keep`, it no longer needs the program's
  /// memory.
  [[nodiscard]] ClientImage unpacked(bool keep) const;

  /// Makes these its pixels.
  void own(Bytes bytes);

  /// Whether an unpacked image has floats beyond [0, 1].
  [[nodiscard]] bool has_floats_beyond_range() const;

  /// A copy of so many GL_FLOAT or GL_INT.
  static ClientImage of_numbers(Enum type, const void* numbers, Int count);
};

/// Whether a result of so many bytes, in elements of a type, fits the pack buffer if one is bound,
/// and otherwise `room`.
bool has_room(const void* pointer, std::uint64_t bytes, Enum type, std::optional<Int> room);

/// Writes those bits of `bytes` that are set in `written`.
void merge(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
           void* memory);
/// The same through a pointer that is an offset if a pack buffer is bound.
void pack(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
          void* pointer);

/// While it lives, no buffer object is bound for this direction.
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
