// TGA: colour, grey or a palette, with or without runs.
#include "image/bit_fields.hpp"
#include "image/decoders.hpp"

namespace glimu::image {
namespace {

struct TgaHeader {
  enum Kind { kPalette = 1, kColor, kGrey };
  static constexpr unsigned kBytes = 18;

  explicit TgaHeader(const Input& file)
      : id_bytes(file.field(0, 1)),
        has_palette(file.field(1, 1)),
        kind(file.field(2, 1) & ~8U),
        has_runs((file.field(2, 1) & 8) != 0),
        first_color(file.field(3, 2)),
        colors(has_palette != 0 ? file.field(5, 2) : 0),
        entry_bits(file.field(7, 1)),
        width(file.field(12, 2)),
        height(file.field(14, 2)),
        bits(file.field(16, 1)),
        descriptor(file.field(17, 1)) {}

  [[nodiscard]] unsigned alpha_bits() const { return descriptor & 0x0F; }
  [[nodiscard]] bool right_first() const { return (descriptor & 0x10) != 0; }
  [[nodiscard]] bool top_first() const { return (descriptor & 0x20) != 0; }
  [[nodiscard]] bool interleaved() const { return (descriptor & 0xC0) != 0; }

  std::uint32_t id_bytes, has_palette, kind;
  bool has_runs;
  std::uint32_t first_color, colors, entry_bits, width, height, bits, descriptor;
};

bool is_color_depth(unsigned bits) { return bits == 15 || bits == 16 || bits == 24 || bits == 32; }

// TGA 2.0 can say in its extension area that the spare bits are not alpha.
bool denies_alpha(const Input& file) {
  constexpr std::uint64_t kFooterBytes = 26;
  constexpr std::uint64_t kExtensionBytes = 495;
  constexpr unsigned kUsefulAlpha = 3;
  if (file.size() < kFooterBytes || file.peek(file.size() - 18, 16) != "TRUEVISION-XFILE")
    return false;
  const std::uint64_t area = file.field(file.size() - kFooterBytes, 4);
  return area != 0 && file.field(area, 2) >= kExtensionBytes &&
         file.field(area + kExtensionBytes - 1, 1) < kUsefulAlpha;
}

Masks tga_masks(const Input& file, const TgaHeader& header) {
  const unsigned bits = header.kind == TgaHeader::kPalette ? header.entry_bits : header.bits;
  Masks masks = header.kind == TgaHeader::kGrey ? Masks{0xFF, 0xFF00}
                : bits <= 16                    ? Masks{0x7C00, 0x03E0, 0x001F, 0x8000}
                                                : Masks{0xFF0000, 0xFF00, 0xFF, 0xFF000000};
  const bool has_alpha =
      bits == 32 || (bits == 16 && (header.kind == TgaHeader::kGrey || header.alpha_bits() != 0));
  if (!has_alpha || denies_alpha(file)) masks.pop_back();
  return masks;
}

}  // namespace

bool is_tga(const Input& file) {
  const TgaHeader header(file);
  if (header.has_palette > 1 || header.width == 0 || header.height == 0) return false;
  const bool is_plain_depth = header.bits == 8 || header.bits == 16;
  switch (header.kind) {
    case TgaHeader::kPalette:
      return is_plain_depth && header.colors != 0 && is_color_depth(header.entry_bits);
    case TgaHeader::kColor: return is_color_depth(header.bits);
    case TgaHeader::kGrey: return is_plain_depth;
    default: return false;
  }
}

Stored decode_tga(const Input& file) {
  const TgaHeader header(file);
  if (header.interleaved()) throw Malformed("glimu does not read TGA with interleaved rows");
  FieldImage image(file, "TGA", header.width, header.height, tga_masks(file, header));
  const unsigned entry_bytes = (header.entry_bits + 7) / 8;
  const std::uint64_t palette_start = TgaHeader::kBytes + header.id_bytes;
  file.seek(palette_start);
  if (header.kind == TgaHeader::kPalette)
    image.read_palette(header.first_color, header.colors, entry_bytes);
  file.seek(palette_start + std::uint64_t{header.colors} * entry_bytes);

  unsigned left = 0;  // of a packet, which may run on into the next row
  bool repeats = false;
  std::uint32_t pixel = 0;
  for (std::uint32_t row = 0; row < header.height; ++row) {
    for (std::uint32_t x = 0; x < header.width; ++x) {
      const bool starts_packet = header.has_runs && left-- == 0;
      if (starts_packet) {
        const unsigned code = file.byte();
        repeats = code >= 0x80;
        left = code & 0x7F;
      }
      if (starts_packet || !repeats) pixel = next_word(file, (header.bits + 7) / 8);
      image.put(header.right_first() ? header.width - 1 - x : x,
                header.top_first() ? header.height - 1 - row : row, pixel);
    }
  }
  return image.finish(/*alpha_may_be_unused=*/header.alpha_bits() == 0);
}

}  // namespace glimu::image
