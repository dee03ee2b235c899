#include "gl/packed.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "gl/pixel_transfer.hpp"
#include "support/text.hpp"

namespace glimu::gl {
namespace {

std::uint32_t all_ones(unsigned bits) { return ~0U >> (32 - bits); }

std::uint32_t encode_color(double color, const Type& type, unsigned field) {
  if (type.kind == Type::kFloat) return std::bit_cast<std::uint32_t>(static_cast<float>(color));
  const double scaled = color * all_ones(type.field_bits(field));
  // Larger than a double's rounding error here, but too small to move any other value over a
  // boundary.
  constexpr double kSlack = 1e-6;
  return static_cast<std::uint32_t>(type.kind == Type::kSigned ? scaled / 2 + kSlack
                                                               : scaled + 0.5);
}

std::uint32_t encode_count(std::uint32_t count, const Type& type, unsigned field) {
  if (type.kind == Type::kFloat) return std::bit_cast<std::uint32_t>(static_cast<float>(count));
  return std::min(count, all_ones(type.field_bits(field) - (type.kind == Type::kSigned ? 1 : 0)));
}

using Fields = std::array<std::uint32_t, kComponentCount>;

void store_pixel(const Layout& layout, std::uint8_t* memory, std::uint64_t bit,
                 const Fields& fields) {
  const Type& type = layout.type();
  if (type.packed_fields != 0) {
    std::uint32_t element = 0;
    for (unsigned i = 0; i < type.packed_fields; ++i) element |= fields[i] << type.field_shift(i);
    return layout.store(memory, bit, element);
  }
  for (unsigned i = 0; i < layout.format().fields; ++i) {
    layout.store(memory, bit + std::uint64_t{i} * type.field_bits(i), fields[i]);
  }
}

std::size_t checked_bytes(const Layout& layout) {
  if (layout.bytes() <= Packed::kMaxBytes) return layout.bytes();
  throw Unsupported("the result spans more than the limit of " + byte_size(Packed::kMaxBytes));
}

}  // namespace

// Truncation leaves a component slightly below its original colour, which would turn 200/255 into
// 99 as a GL_BYTE, not 100. So if an exact level of an integer type truncates to this value, use
// that level. These levels cover every field of up to 16 bits.
double to_color(Fixed value) {
  for (const std::int64_t steps : {65535, 1023, 63}) {
    const std::int64_t level = (value * steps + kFixedOne - 1) / kFixedOne;
    if (level * kFixedOne - value * steps < steps) {
      return static_cast<double>(level) / static_cast<double>(steps);
    }
  }
  return static_cast<double>(value) / kFixedOne;
}

Packed::Packed() : Packed(Layout(find_encoding(GL_RED, GL_INT), {}, kTight)) {}

Packed::Packed(const Layout& layout)
    : layout_(layout), bytes_(checked_bytes(layout)), written_(layout.bytes()) {}

Packed Packed::scalar(Enum type, std::uint32_t value) {
  Packed packed(Layout(find_encoding(GL_RED, type), {1}, kTight));
  packed.store_counts(0, {value});
  return packed;
}

Packed Packed::numbers(Enum type, std::span<const double> values) {
  Packed packed(
      Layout(find_encoding(GL_RED, type), {static_cast<std::int32_t>(values.size())}, kTight));
  for (std::size_t x = 0; x < values.size(); ++x) {
    packed.layout_.store(packed.bytes_.data(), packed.layout_.bit_of(x, 0),
                         type == GL_FLOAT
                             ? std::bit_cast<std::uint32_t>(static_cast<float>(values[x]))
                             : static_cast<std::uint32_t>(nearest_integer(values[x])));
  }
  packed.mark_written(0, 0, values.size());
  return packed;
}

void Packed::append(const Packed& other) {
  for (const auto member : {&Packed::bytes_, &Packed::written_}) {
    Buffer both((this->*member).size() + (other.*member).size());
    std::ranges::copy((other.*member).span(),
                      std::ranges::copy((this->*member).span(), both.data()).out);
    this->*member = std::move(both);
  }
}

void pack_colors(const Layout& layout, std::uint8_t* memory, std::uint64_t x, std::uint64_t row,
                 std::span<const Pixel> pixels, bool sum_luminance) {
  const Format& format = layout.format();
  std::uint64_t bit = layout.bit_of(x, row);
  for (const Pixel& pixel : pixels) {
    Fields fields{};
    for (unsigned i = 0; i < format.fields; ++i) {
      double color = to_color(pixel[format.order[i]]);
      if (sum_luminance && format.kind == Format::kLuminance && i == 0) {
        color += to_color(pixel[kGreen]) + to_color(pixel[kBlue]);
      }
      fields[i] = encode_color(std::clamp(color, 0.0, 1.0), layout.type(), i);
    }
    store_pixel(layout, memory, bit, fields);
    bit += layout.pixel_bits();
  }
}

void Packed::store_colors(std::uint64_t x, std::uint64_t row, std::span<const Pixel> pixels,
                          bool sum_luminance) {
  pack_colors(layout_, bytes_.data(), x, row, pixels, sum_luminance);
  mark_written(x, row, pixels.size());
}

void Packed::store_tap(std::uint64_t x, std::uint64_t row, const Rgba& tap) {
  Fields fields{};
  for (unsigned i = 0; i < layout_.format().fields; ++i) {
    double color = tap[layout_.format().order[i]];
    // As in to_color, use an integer type's exact level if it rounds to this coefficient.
    const double level = std::round(color * UINT16_MAX) / UINT16_MAX;
    if (layout_.type().kind != Type::kFloat)
      color = std::clamp(std::abs(level - color) <= 0x1p-25 ? level : color, 0.0, 1.0);
    fields[i] = encode_color(color, layout_.type(), i);
  }
  store_pixel(layout_, bytes_.data(), layout_.bit_of(x, row), fields);
  mark_written(x, row, 1);
}

void Packed::store_counts(std::uint64_t x,
                          const std::array<std::uint32_t, kComponentCount>& counts) {
  Fields fields{};
  for (unsigned i = 0; i < layout_.format().fields; ++i) {
    fields[i] = encode_count(counts[layout_.format().order[i]], layout_.type(), i);
  }
  store_pixel(layout_, bytes_.data(), layout_.bit_of(x, 0), fields);
  mark_written(x, 0, 1);
}

void Packed::mark_written(std::uint64_t x, std::uint64_t row, std::size_t pixels) {
  const std::uint64_t first = layout_.bit_of(x, row);
  const std::uint64_t bits = pixels * layout_.pixel_bits();
  if (layout_.type().kind == Type::kBitmap) {
    for (std::uint64_t bit = first; bit < first + bits; ++bit)
      layout_.store(written_.data(), bit, 1);
  } else {
    std::memset(written_.data() + first / 8, 0xFF, bits / 8);
  }
}

bool Packed::is_written(std::size_t element) const {
  return written()[element * layout_.type().bytes] != 0;
}

double Packed::value(std::size_t element) const {
  const Type& type = layout_.type();
  return type.value_at(&bytes()[element * type.bytes]);
}

}  // namespace glimu::gl
