#include "gl/unpacker.hpp"

#include <cmath>
#include <cstring>

#include "core/vectors.hpp"

namespace glimu::gl {
namespace {

// byte / 255, truncated: the byte repeats after the binary point, except that 255 is exactly 1.
Fixed widen(std::uint8_t byte) {
  return static_cast<Fixed>((byte * 0x01010101U >> 2) + (byte == 255 ? 1 : 0));
}

// The same for RGB or RGBA bytes, a few pixels at a time. Returns how many it has done.
template <unsigned Fields>
[[gnu::always_inline]] inline std::size_t widen_most(const std::uint8_t* bytes,
                                                     std::span<Pixel> pixels) {
  using Bytes = std::uint8_t __attribute__((vector_size(32)));
  using Quads = std::uint64_t __attribute__((vector_size(32)));
  using Words = std::uint32_t __attribute__((vector_size(32)));
  constexpr unsigned kR = Fields, kG = Fields + 1, kB = Fields + 2,
                     kA = Fields + 3;  // the second pixel's
  constexpr Words kOpaque{0, 0, 0, Fields == 3 ? ~0U : 0, 0, 0, 0, Fields == 3 ? ~0U : 0};
  std::size_t done = 0;
  for (; (pixels.size() - done) * Fields >= sizeof(std::uint64_t); done += 2) {
    std::uint64_t pair = 0;
    std::memcpy(&pair, bytes + done * Fields, sizeof pair);
    const auto all = reinterpret_cast<Bytes>(Quads{pair, pair, pair, pair});
    const Words repeated =
        kOpaque | reinterpret_cast<Words>(__builtin_shufflevector(
                      all, all, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 16 + kR, 16 + kR,
                      16 + kR, 16 + kR, 16 + kG, 16 + kG, 16 + kG, 16 + kG, 16 + kB, 16 + kB,
                      16 + kB, 16 + kB, 16 + kA, 16 + kA, 16 + kA, 16 + kA));
    const Words fixed = (repeated >> 2) - reinterpret_cast<Words>(repeated == ~0U);
    std::memcpy(&pixels[done], &fixed, sizeof fixed);
  }
  return done;
}

GLIMU_BEST_INSTRUCTIONS
std::size_t widen_most(const std::uint8_t* bytes, unsigned fields, std::span<Pixel> pixels) {
  return fields == 3 ? widen_most<3>(bytes, pixels) : widen_most<4>(bytes, pixels);
}

}  // namespace

Unpacker::Unpacker(const Layout& layout, const std::uint8_t* memory, const PixelTransfer& transfer)
    : layout_(layout), memory_(memory), transfer_(transfer) {
  const Format& format = layout.format();
  if (!format.is_color()) return;
  for (unsigned field = 0; field < format.fields; ++field) {
    field_of_[format.order[field]] = field;
    largest_[field] = std::ldexp(1, static_cast<int>(layout.type().field_bits(field))) - 1;
  }
  if (format.kind == Format::kLuminance) field_of_[kGreen] = field_of_[kBlue] = 0;

  constexpr unsigned kByteValues = 256;
  if (layout.pixel_bits() != 8 * format.fields || layout.type().packed_fields != 0 ||
      layout.size().pixels() < kByteValues) {
    return;
  }
  tables_.resize(kComponentCount);
  only_widens_ = format.name == GL_RGBA || format.name == GL_RGB;
  for (unsigned c = 0; c < kComponentCount; ++c) {
    for (unsigned byte = 0; byte < kByteValues; ++byte) {
      tables_[c][byte] = component(c, byte);
      only_widens_ =
          only_widens_ && tables_[c][byte] == (field_of_[c] != kMissing ? widen(byte) : kFixedOne);
    }
  }
}

double Unpacker::normalized(unsigned c, std::uint32_t bits) const {
  if (field_of_[c] == kMissing) return c == kAlpha ? 1 : 0;
  const Type& type = layout_.type();
  if (type.kind == Type::kFloat) return type.value_of(bits);
  return (type.kind == Type::kSigned ? 2 * type.value_of(bits) + 1 : bits) / largest_[field_of_[c]];
}

Fixed Unpacker::component(unsigned c, std::uint32_t bits) const {
  return transfer_.color(c, normalized(c, bits));
}

inline Unpacker::Fields Unpacker::fields_at(std::uint64_t bit) const {
  const Type& type = layout_.type();
  Fields fields{};
  for (unsigned i = 0; i < layout_.format().fields; ++i) {
    const unsigned width = type.field_bits(i);
    fields[i] = type.packed_fields != 0
                    ? layout_.load(memory_, bit) >> type.field_shift(i) & ((1U << width) - 1)
                    : layout_.load(memory_, bit + std::uint64_t{i} * width);
  }
  return fields;
}

Rgba Unpacker::color(std::uint64_t x, std::uint64_t row) const {
  const Fields fields = fields_at(layout_.bit_of(x, row));
  Rgba color;
  for (unsigned c = 0; c < kComponentCount; ++c) color[c] = normalized(c, fields[field_of_[c]]);
  return color;
}

void Unpacker::read(std::uint64_t x, std::uint64_t row, std::span<Pixel> pixels) const {
  if (tables_.empty()) return read_plainly(x, row, pixels);
  const std::uint8_t* bytes = memory_ + layout_.bit_of(x, row) / 8;
  const std::size_t stride = layout_.format().fields;
  const std::size_t done = only_widens_ ? widen_most(bytes, stride, pixels) : 0;
  bytes += done * stride;
  pixels = pixels.subspan(done);
  // A missing component's table is constant, so any byte will do for it.
  const auto place = [&](Component c) -> std::size_t { return field_of_[c] % kMissing; };
  const auto [red, green, blue, alpha] =
      std::array{place(kRed), place(kGreen), place(kBlue), place(kAlpha)};
  const auto* tables = tables_.data();
  for (Pixel& pixel : pixels) {
    pixel = {tables[kRed][bytes[red]], tables[kGreen][bytes[green]], tables[kBlue][bytes[blue]],
             tables[kAlpha][bytes[alpha]]};
    bytes += stride;
  }
}

void Unpacker::read_plainly(std::uint64_t x, std::uint64_t row, std::span<Pixel> pixels) const {
  const Type& type = layout_.type();
  std::uint64_t bit = layout_.bit_of(x, row);
  for (Pixel& pixel : pixels) {
    const Fields fields = fields_at(bit);
    bit += layout_.pixel_bits();
    if (layout_.format().is_color()) {
      for (unsigned c = 0; c < kComponentCount; ++c) pixel[c] = component(c, fields[field_of_[c]]);
    } else {
      pixel = transfer_.index(type.value_of(fields[0]));
    }
  }
}

}  // namespace glimu::gl
