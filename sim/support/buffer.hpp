#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>

namespace glimu {

/// Zeroed bytes that take up memory only once they are written, unlike a vector's. So a bogus large
/// size in a malformed input costs nothing.
class Buffer {
 public:
  explicit Buffer(std::size_t size = 0)
      : bytes_(static_cast<std::uint8_t*>(std::calloc(std::max<std::size_t>(size, 1), 1))),
        size_(size) {
    if (!bytes_) throw std::bad_alloc();
    // With small pages, a large image costs more in page faults than the model takes to count it.
    constexpr std::size_t kHugePage = std::size_t{2} << 20;
    void* start = data();
    if (size >= 2 * kHugePage && std::align(kHugePage, kHugePage, start, size) != nullptr)
      madvise(start, size, MADV_HUGEPAGE);
  }

  [[nodiscard]] std::uint8_t* data() { return bytes_.get(); }
  [[nodiscard]] const std::uint8_t* data() const { return bytes_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const std::uint8_t> span() const { return {data(), size_}; }

 private:
  struct Free {
    void operator()(void* bytes) const { std::free(bytes); }
  };

  std::unique_ptr<std::uint8_t, Free> bytes_;
  std::size_t size_;
};

}  // namespace glimu
