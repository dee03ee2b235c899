#include "preload/client_memory.hpp"

#include <utility>

namespace glimu::preload {
namespace {

Enum target_of(Direction direction) {
  return direction == Direction::kPack ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
}

Int bound_buffer(Direction direction) {
  return host_integer(direction == Direction::kPack ? GL_PIXEL_PACK_BUFFER_BINDING
                                                    : GL_PIXEL_UNPACK_BUFFER_BINDING);
}

Int buffer_parameter(Direction direction, Enum name) {
  Int value = 0;
  host<"glGetBufferParameteriv">(target_of(direction), name, &value);
  return value;
}

bool fits_buffer(Direction direction, const void* pointer, std::uint64_t bytes, Enum type) {
  const auto offset = reinterpret_cast<std::uintptr_t>(pointer);
  const std::uint64_t size = buffer_parameter(direction, GL_BUFFER_SIZE);
  const bool locked =
      buffer_parameter(direction, GL_BUFFER_MAPPED) != 0 &&
      (buffer_parameter(direction, GL_BUFFER_ACCESS_FLAGS) & GL_MAP_PERSISTENT_BIT) == 0;
  return !locked && offset % gl::find_type(type).bytes == 0 &&
         (bytes == 0 || (offset <= size && bytes <= size - offset));
}

// glBufferSubData can't write to a glBufferStorage buffer, but a copy between buffers can.
void write_to_pack_buffer(const void* offset, const Bytes& bytes) {
  if (buffer_parameter(Direction::kPack, GL_BUFFER_IMMUTABLE_STORAGE) == 0)
    return host<"glBufferSubData">(GL_PIXEL_PACK_BUFFER, offset, bytes.size(), bytes.data());
  const Int programs = host_integer(GL_COPY_READ_BUFFER_BINDING);
  Int ours = 0;
  host<"glGenBuffers">(Int{1}, &ours);
  host<"glBindBuffer">(GL_COPY_READ_BUFFER, ours);
  host<"glBufferData">(GL_COPY_READ_BUFFER, bytes.size(), bytes.data(), GL_STREAM_COPY);
  host<"glCopyBufferSubData">(GL_COPY_READ_BUFFER, GL_PIXEL_PACK_BUFFER, std::size_t{0}, offset,
                              bytes.size());
  host<"glBindBuffer">(GL_COPY_READ_BUFFER, programs);
  host<"glDeleteBuffers">(Int{1}, &ours);
}

Bytes bytes_at(const void* memory, std::size_t count) {
  const auto* first = static_cast<const std::uint8_t*>(memory);
  return {first, first + count};
}

}  // namespace

gl::StorageModes host_modes(Direction direction) {
  gl::StorageModes modes;
  for (const auto& [pack, unpack, member] : gl::kStorageModes)
    modes.*member = host_integer(direction == Direction::kPack ? pack : unpack, modes.*member);
  return modes;
}

bool has_buffer(Direction direction) { return bound_buffer(direction) != 0; }

std::optional<gl::Layout> ClientImage::layout(const gl::StorageModes& under) const try {
  return gl::Layout(gl::find_encoding(format, type), size, under, volume);
} catch (const gl::Error&) {
  return std::nullopt;
} catch (const gl::Unsupported&) {
  return std::nullopt;
}

ClientImage ClientImage::unpacked(bool keep) const {
  ClientImage image = *this;
  image.modes = host_modes(Direction::kUnpack);
  const std::optional<gl::Layout> place = layout(*image.modes);
  if (!place) {
    image.pixels = nullptr;
  } else if (has_buffer(Direction::kUnpack)) {
    image.out_of_bounds = !fits_buffer(Direction::kUnpack, pixels, place->bytes(), type);
    Bytes bytes(image.out_of_bounds ? 0 : place->bytes());
    host<"glGetBufferSubData">(GL_PIXEL_UNPACK_BUFFER, pixels, bytes.size(), bytes.data());
    image.own(std::move(bytes));
  } else if (keep && pixels != nullptr) {
    image.own(bytes_at(pixels, place->bytes()));
  }
  return image;
}

void ClientImage::own(Bytes bytes) {
  copy = std::make_shared<Bytes>(std::move(bytes));
  pixels = copy->data();
}

bool ClientImage::has_floats_beyond_range() const {
  const std::optional<gl::Layout> place = layout(*modes);
  if (type != GL_FLOAT || !place || pixels == nullptr) return false;
  for (std::uint64_t row = 0; row < size.rows(); ++row) {
    for (std::uint64_t bit = place->bit_of(0, row); bit < place->bit_of(size.width, row);
         bit += 32) {
      const double value =
          place->type().value_of(place->load(static_cast<const std::uint8_t*>(pixels), bit));
      if (value < 0 || value > 1) return true;
    }
  }
  return false;
}

ClientImage ClientImage::of_numbers(Enum type, const void* numbers, Int count) {
  ClientImage image{{count}, GL_RED, type, nullptr};
  if (numbers != nullptr) image.own(bytes_at(numbers, count * sizeof(float)));
  return image;
}

bool has_room(const void* pointer, std::uint64_t bytes, Enum type, std::optional<Int> room) {
  if (has_buffer(Direction::kPack)) return fits_buffer(Direction::kPack, pointer, bytes, type);
  return !room || std::cmp_less_equal(bytes, std::max(*room, 0));
}

void merge(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
           void* memory) {
  auto* target = static_cast<std::uint8_t*>(memory);
  for (std::size_t i = 0; i < bytes.size() && target != nullptr; ++i) {
    if (written[i] != 0) target[i] = (target[i] & ~written[i]) | bytes[i];
  }
}

void pack(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> written,
          void* pointer) {
  if (bytes.empty() || !has_buffer(Direction::kPack)) return merge(bytes, written, pointer);
  Bytes copy(bytes.size());
  host<"glGetBufferSubData">(GL_PIXEL_PACK_BUFFER, pointer, copy.size(), copy.data());
  merge(bytes, written, copy.data());
  write_to_pack_buffer(pointer, copy);
}

WithoutBuffer::WithoutBuffer(Direction direction)
    : target_(target_of(direction)), buffer_(bound_buffer(direction)) {
  if (buffer_ != 0) host<"glBindBuffer">(target_, Int{0});
}

WithoutBuffer::~WithoutBuffer() {
  if (buffer_ != 0) host<"glBindBuffer">(target_, buffer_);
}

}  // namespace glimu::preload
