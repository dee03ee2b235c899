// Fields of bits in values of any width, stored with the least significant byte first.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace glimu {

inline constexpr unsigned kWidestField = 56;

constexpr std::uint64_t low_bits(unsigned width) {
  return width >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << width) - 1;
}

/// These touch only the bytes that hold the field, which has at most `kWidestField` bits.
inline std::uint64_t get_bits(const void* from, unsigned offset, unsigned width) {
  const auto* bytes = static_cast<const std::uint8_t*>(from) + offset / 8;
  std::uint64_t word = 0;
  for (unsigned i = 0; 8 * i < offset % 8 + width; ++i) word |= std::uint64_t{bytes[i]} << 8 * i;
  return word >> offset % 8 & low_bits(width);
}

inline void put_bits(void* to, unsigned offset, unsigned width, std::uint64_t value) {
  auto* bytes = static_cast<std::uint8_t*>(to) + offset / 8;
  const std::uint64_t mask = low_bits(width) << offset % 8;
  value = value << offset % 8 & mask;
  for (unsigned i = 0; 8 * i < offset % 8 + width; ++i)
    bytes[i] = static_cast<std::uint8_t>((bytes[i] & ~(mask >> 8 * i)) | value >> 8 * i);
}

inline void copy_bits(void* to, unsigned to_offset, const void* from, unsigned from_offset,
                      unsigned width, bool invert) {
  if ((to_offset | from_offset | width) % 8 == 0 && !invert) {
    std::memcpy(static_cast<char*>(to) + to_offset / 8,
                static_cast<const char*>(from) + from_offset / 8, width / 8);
    return;
  }
  for (unsigned done = 0; done < width; done += kWidestField) {
    const unsigned part = std::min(width - done, kWidestField);
    const std::uint64_t value = get_bits(from, from_offset + done, part);
    put_bits(to, to_offset + done, part, invert ? ~value : value);
  }
}

}  // namespace glimu
