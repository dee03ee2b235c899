#include "image/input.hpp"

#include <cstring>

#include "gl/types.hpp"
#include "support/errors.hpp"

namespace glimu::image {

Input::Input(const Path& path) {
  std::error_code not_regular;
  size_ = std::filesystem::file_size(path, not_regular);
  if (not_regular) {
    // A device such as /dev/zero never ends, but its first bytes show that it is not an image.
    constexpr std::size_t kStartBytes = 1024;
    std::error_code ignored;
    piped_ = std::filesystem::is_fifo(path, ignored) ? read_file(path, gl::kMaxImageBytes)
                                                     : read_start(path, kStartBytes);
    size_ = piped_.size();
  }
  if (size_ == 0) throw Malformed("the file is empty");
  stream_.reset(not_regular ? fmemopen(piped_.data(), size_, "rb")
                            : std::fopen(path.c_str(), "rbe"));
  if (!stream_) throw InputError("{}: cannot read: {}", path.string(), std::strerror(errno));
}

std::string Input::peek(std::uint64_t offset, std::size_t count) const {
  if (offset >= size_) return {};
  const std::uint64_t before = position();
  std::string bytes(count, '\0');
  seek(offset);
  bytes.resize(std::fread(bytes.data(), 1, count, stream()));
  seek(before);
  return bytes;
}

std::uint64_t Input::field(std::uint64_t offset, std::size_t bytes) const {
  std::uint64_t value = 0;
  peek(offset, bytes).copy(reinterpret_cast<char*>(&value), bytes);
  return value;
}

Malformed Input::bad(std::string_view kind, std::string_view cause) const {
  return Malformed(fmt::format("byte {}: bad {} data: {}", position(), kind, cause));
}

Malformed Input::truncated() const {
  return Malformed(
      fmt::format("byte {}: the file is truncated: it ends before the image does", size_));
}

}  // namespace glimu::image
