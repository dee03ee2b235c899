#include "gl/formats.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace glimu::gl {
namespace {

constexpr auto kFormats = std::to_array<Format>({
    {GL_RED, Format::kColor, 1, {kRed}},
    {GL_GREEN, Format::kColor, 1, {kGreen}},
    {GL_BLUE, Format::kColor, 1, {kBlue}},
    {GL_ALPHA, Format::kColor, 1, {kAlpha}},
    {GL_RGB, Format::kColor, 3, {kRed, kGreen, kBlue}},
    {GL_BGR, Format::kColor, 3, {kBlue, kGreen, kRed}},
    {GL_RGBA, Format::kColor, 4, {kRed, kGreen, kBlue, kAlpha}},
    {GL_BGRA, Format::kColor, 4, {kBlue, kGreen, kRed, kAlpha}},
    {GL_LUMINANCE, Format::kLuminance, 1, {kRed}},
    {GL_LUMINANCE_ALPHA, Format::kLuminance, 2, {kRed, kAlpha}},
    {GL_COLOR_INDEX, Format::kIndex, 1, {}},
    {GL_DEPTH_COMPONENT, Format::kDepth, 1, {}},
    {GL_STENCIL_INDEX, Format::kStencil, 1, {}},
});

// Not in the table, so that generated cases and their coverage bins use only OpenGL 2.1's formats.
constexpr Format kAbgr{GL_ABGR_EXT, Format::kColor, 4, {kAlpha, kBlue, kGreen, kRed}};

constexpr auto kTypes = std::to_array<Type>({
    {GL_UNSIGNED_BYTE, Type::kUnsigned, 1},
    {GL_BYTE, Type::kSigned, 1},
    {GL_UNSIGNED_SHORT, Type::kUnsigned, 2},
    {GL_SHORT, Type::kSigned, 2},
    {GL_UNSIGNED_INT, Type::kUnsigned, 4},
    {GL_INT, Type::kSigned, 4},
    {GL_FLOAT, Type::kFloat, 4},
    {GL_BITMAP, Type::kBitmap, 1},
    {GL_UNSIGNED_BYTE_3_3_2, Type::kUnsigned, 1, 3, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, Type::kUnsigned, 1, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, Type::kUnsigned, 2, 3, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, Type::kUnsigned, 2, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, Type::kUnsigned, 2, 4, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, Type::kUnsigned, 2, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, Type::kUnsigned, 2, 4, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, Type::kUnsigned, 2, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, Type::kUnsigned, 4, 4, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, Type::kUnsigned, 4, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, Type::kUnsigned, 4, 4, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, Type::kUnsigned, 4, 4, {10, 10, 10, 2}, true},
});

constexpr bool kDeep = true;

constexpr auto kTableFormats = std::to_array<InternalFormat>({
    {GL_ALPHA, GL_ALPHA},
    {GL_ALPHA4, GL_ALPHA},
    {GL_ALPHA8, GL_ALPHA},
    {GL_ALPHA12, GL_ALPHA, kDeep},
    {GL_ALPHA16, GL_ALPHA, kDeep},
    {GL_LUMINANCE, GL_LUMINANCE},
    {GL_LUMINANCE4, GL_LUMINANCE},
    {GL_LUMINANCE8, GL_LUMINANCE},
    {GL_LUMINANCE12, GL_LUMINANCE, kDeep},
    {GL_LUMINANCE16, GL_LUMINANCE, kDeep},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, kDeep},
    {GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, kDeep},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, kDeep},
    {GL_R3_G3_B2, GL_RGB},
    {GL_RGB, GL_RGB},
    {GL_RGB4, GL_RGB},
    {GL_RGB5, GL_RGB},
    {GL_RGB8, GL_RGB},
    {GL_RGB10, GL_RGB, kDeep},
    {GL_RGB12, GL_RGB, kDeep},
    {GL_RGB16, GL_RGB, kDeep},
    {GL_RGBA, GL_RGBA},
    {GL_RGBA2, GL_RGBA},
    {GL_RGBA4, GL_RGBA},
    {GL_RGB5_A1, GL_RGBA},
    {GL_RGBA8, GL_RGBA},
    {GL_RGB10_A2, GL_RGBA, kDeep},
    {GL_RGBA12, GL_RGBA, kDeep},
    {GL_RGBA16, GL_RGBA, kDeep},
});

// Textures take these as well. A generic compressed format may be stored uncompressed.
constexpr auto kTextureOnlyFormats = std::to_array<InternalFormat>({
    {1, GL_LUMINANCE},
    {2, GL_LUMINANCE_ALPHA},
    {3, GL_RGB},
    {4, GL_RGBA},
    {GL_INTENSITY, GL_INTENSITY},
    {GL_INTENSITY4, GL_INTENSITY},
    {GL_INTENSITY8, GL_INTENSITY},
    {GL_INTENSITY12, GL_INTENSITY, kDeep},
    {GL_INTENSITY16, GL_INTENSITY, kDeep},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT},
    {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT},
    {GL_SRGB, GL_RGB},
    {GL_SRGB8, GL_RGB},
    {GL_SRGB_ALPHA, GL_RGBA},
    {GL_SRGB8_ALPHA8, GL_RGBA},
    {GL_SLUMINANCE, GL_LUMINANCE},
    {GL_SLUMINANCE8, GL_LUMINANCE},
    {GL_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA},
    {GL_COMPRESSED_ALPHA, GL_ALPHA},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY},
    {GL_COMPRESSED_RGB, GL_RGB},
    {GL_COMPRESSED_RGBA, GL_RGBA},
    {GL_COMPRESSED_SRGB, GL_RGB},
    {GL_COMPRESSED_SRGB_ALPHA, GL_RGBA},
    {GL_COMPRESSED_SLUMINANCE, GL_LUMINANCE},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
});

template <typename Row, std::size_t Count>
const Row& find_row(const std::array<Row, Count>& table, Enum name, Enum error = GL_INVALID_ENUM) {
  const auto row = std::ranges::find(table, name, &Row::name);
  require(row != table.end(), error);
  return *row;
}

}  // namespace

Components Format::components() const {
  Components set = 0;
  for (unsigned field = 0; field < fields; ++field) set |= 1U << order[field];
  return set;
}

unsigned Type::field_bits(unsigned field) const {
  if (packed_fields != 0) return bits[field];
  return kind == kBitmap ? 1 : 8 * bytes;
}

unsigned Type::field_shift(unsigned field) const {
  unsigned before = 0;
  for (unsigned i = 0; i < field; ++i) before += bits[i];
  return reversed ? before : 8 * bytes - before - bits[field];
}

double Type::value_of(std::uint32_t element) const {
  if (kind == kFloat) return std::bit_cast<float>(element);
  if (kind != kSigned) return element;
  const unsigned spare = 32 - 8 * bytes;
  return static_cast<std::int32_t>(element << spare) >> spare;
}

double Type::value_at(const void* element) const {
  std::uint32_t word = 0;
  std::memcpy(&word, element, bytes);
  return value_of(word);
}

unsigned Encoding::pixel_bits() const {
  return type->packed_fields != 0 ? 8 * type->bytes : format->fields * type->field_bits(0);
}

Components InternalFormat::components() const {
  return base == GL_INTENSITY ? 1U << kRed : find_format(base).components();
}

bool InternalFormat::has_luminance() const {
  return base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA;
}

std::span<const Format> formats() { return kFormats; }
std::span<const Type> types() { return kTypes; }
std::span<const InternalFormat> table_formats() { return kTableFormats; }

const Format& find_format(Enum name) {
  return name == kAbgr.name ? kAbgr : find_row(kFormats, name);
}
const Type& find_type(Enum name) { return find_row(kTypes, name); }
const InternalFormat& find_table_format(Enum name) { return find_row(kTableFormats, name); }

const InternalFormat& find_stage_format(Enum name) {
  return name >= GL_INTENSITY && name <= GL_INTENSITY16 ? find_row(kTextureOnlyFormats, name)
                                                        : find_table_format(name);
}

const InternalFormat& find_texture_format(Enum name) {
  if (std::ranges::count(kTableFormats, name, &InternalFormat::name) != 0)
    return find_table_format(name);
  return find_row(kTextureOnlyFormats, name, GL_INVALID_VALUE);
}

Encoding find_encoding(Enum format, Enum type) {
  const Encoding encoding{&find_format(format), &find_type(type)};
  if (const unsigned fields = encoding.type->packed_fields; fields != 0) {
    require(fields == encoding.format->fields && format != GL_BGR, GL_INVALID_OPERATION);
  }
  return encoding;
}

Encoding find_color_encoding(Enum format, Enum type) {
  require(find_format(format).is_color(), GL_INVALID_ENUM);
  return find_image_encoding(format, type);
}

Encoding find_image_encoding(Enum format, Enum type) {
  require(type != GL_BITMAP || format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX,
          GL_INVALID_ENUM);
  return find_encoding(format, type);
}

}  // namespace glimu::gl
