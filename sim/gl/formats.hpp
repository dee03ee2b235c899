// The formats and types of pixels, as rows of tables.
#pragma once

#include <array>
#include <span>

#include "gl/types.hpp"
#include "glimu/pixel.hpp"

namespace glimu::gl {

/// What a pixel in memory is made of.
struct Format {
  enum Kind { kColor, kLuminance, kIndex, kDepth, kStencil };

  Enum name;
  Kind kind;
  unsigned fields;
  std::array<Component, kComponentCount> order;  ///< Each field's component. Luminance is red.

  [[nodiscard]] bool is_color() const { return kind == kColor || kind == kLuminance; }
  [[nodiscard]] Components components() const;
};

/// How its fields are stored.
struct Type {
  enum Kind { kUnsigned, kSigned, kFloat, kBitmap };

  Enum name;
  Kind kind;
  unsigned bytes;                                ///< The size of one element.
  unsigned packed_fields = 0;                    ///< 0 unless one element holds a whole pixel.
  std::array<unsigned, kComponentCount> bits{};  ///< The width of each packed field.
  bool reversed = false;                         ///< The first field is in the lowest bits.

  [[nodiscard]] unsigned field_bits(unsigned field) const;
  /// Where a packed field starts.
  [[nodiscard]] unsigned field_shift(unsigned field) const;
  /// An element's value, from its bits.
  [[nodiscard]] double value_of(std::uint32_t element) const;
  /// The same, from memory.
  [[nodiscard]] double value_at(const void* element) const;
};

/// A format and a type that go together.
struct Encoding {
  const Format* format;
  const Type* type;

  [[nodiscard]] unsigned pixel_bits() const;
};

/// The components that a table or a texture stores.
struct InternalFormat {
  Enum name;
  Enum base;
  bool deep = false;  ///< More than 8 bits in some component.

  /// Luminance and intensity are red.
  [[nodiscard]] Components components() const;
  [[nodiscard]] bool has_luminance() const;
};

/// OpenGL 2.1's formats. `find_format` also knows GL_ABGR_EXT.
std::span<const Format> formats();
std::span<const Type> types();
/// The 33 internal formats of histogram and minmax tables.
std::span<const InternalFormat> table_formats();

/// These throw GL_INVALID_ENUM for an unknown name.
const Format& find_format(Enum name);
const Type& find_type(Enum name);
const InternalFormat& find_table_format(Enum name);
/// For colour tables and filters, which take intensities too.
const InternalFormat& find_stage_format(Enum name);
/// Throws GL_INVALID_VALUE for an unknown name, as glTexImage does.
const InternalFormat& find_texture_format(Enum name);

/// Throws GL_INVALID_ENUM, or GL_INVALID_OPERATION for a packed type with the wrong format.
Encoding find_encoding(Enum format, Enum type);
/// The same for drawing, reading and textures, where only indices come as GL_BITMAP.
Encoding find_image_encoding(Enum format, Enum type);
/// The same for colour tables and filters, which take only colours.
Encoding find_color_encoding(Enum format, Enum type);

}  // namespace glimu::gl
