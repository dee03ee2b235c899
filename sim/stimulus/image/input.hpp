// An image file being read. Decoders stream it, so that only the decoded image takes memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>

#include "support/files.hpp"

namespace glimu::image {

/// What is wrong with a file. read_image adds the file's name.
class Malformed : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

class Input {
 public:
  /// Throws InputError if the file can't be read.
  explicit Input(const Path& path);

  [[nodiscard]] FILE* stream() const { return stream_.get(); }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::uint64_t position() const { return std::ftell(stream()); }
  [[nodiscard]] std::uint64_t remaining() const { return size_ - position(); }
  void seek(std::uint64_t offset) const {
    std::fseek(stream(), static_cast<long>(std::min(offset, size_)), SEEK_SET);
  }

  /// Up to `count` bytes at any offset, without moving the stream's position.
  [[nodiscard]] std::string peek(std::uint64_t offset, std::size_t count) const;

  /// A little-endian header field, or 0 past the end of the file.
  [[nodiscard]] std::uint64_t field(std::uint64_t offset, std::size_t bytes) const;

  /// The next byte. Throws at the end of the file.
  [[nodiscard]] unsigned byte() const {
    const int value = getc_unlocked(stream());
    if (value == EOF) throw truncated();
    return value;
  }

  /// The next `count` bytes. Throws at the end of the file.
  void read(std::uint8_t* bytes, std::size_t count) const {
    if (std::fread(bytes, 1, count, stream()) != count) throw truncated();
  }

  /// The error for bad data at the stream's position, in a file of this kind.
  [[nodiscard]] Malformed bad(std::string_view kind, std::string_view cause) const;
  /// The error for a file that ends too soon.
  [[nodiscard]] Malformed truncated() const;

 private:
  std::string piped_;  // a pipe has no size and can't seek, so it is read whole
  std::unique_ptr<FILE, int (*)(FILE*)> stream_{nullptr, std::fclose};
  std::uint64_t size_ = 0;
};

}  // namespace glimu::image
