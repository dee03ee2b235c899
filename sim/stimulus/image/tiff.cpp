// TIFF. libtiff decompresses the data, and we unpack the samples.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <vector>

#include "image/decoders.hpp"
#include "image/tiff_file.hpp"

namespace glimu::image {
namespace {

float from_half(std::uint32_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 0x1F);
  const auto fraction = static_cast<float>(bits & 0x3FF);
  const float size = exponent == 0x1F ? (fraction == 0 ? INFINITY : NAN)
                     : exponent == 0  ? std::ldexp(fraction, -24)
                                      : std::ldexp(fraction + 1024, exponent - 25);
  return (bits & 0x8000) != 0 ? -size : size;
}

class PageReader {
 public:
  explicit PageReader(TiffFile& tiff) : tiff_(tiff) {}

  Stored read() {
    if (photometric_ == PHOTOMETRIC_YCBCR && !planar_ &&
        tiff_.tag(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG) {
      TIFFSetField(tiff_.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
      photometric_ = PHOTOMETRIC_RGB;
    }
    Stored stored = make_room();
    stored.converted =
        photometric_ == PHOTOMETRIC_PALETTE || photometric_ == PHOTOMETRIC_MINISWHITE;
    check_strips();
    tiff_.start_decoding();
    // Each line of a strip is treated as a tile, so that a whole strip is never held in memory.
    const bool tiled = TIFFIsTiled(tiff_.get()) != 0;
    const auto across = tiled ? tiff_.tag<std::uint32_t>(TIFFTAG_TILEWIDTH) : width_;
    const auto down = tiled ? tiff_.tag<std::uint32_t>(TIFFTAG_TILELENGTH) : 1;
    const std::uint64_t stride = (std::uint64_t{across} * samples_a_place() * bits_ + 7) / 8;
    const std::uint64_t size =
        tiled ? TIFFTileSize64(tiff_.get()) : TIFFScanlineSize64(tiff_.get());
    if (size == 0 || size > gl::kMaxImageBytes || size != stride * down)
      throw Malformed("bad TIFF data: its tiles or lines have an impossible size");
    Buffer block(size);
    for (unsigned plane = 0; plane < (planar_ ? samples_ : 1); ++plane) {
      for (std::uint64_t y = 0; y < height_; y += down) {
        for (std::uint64_t x = 0; x < width_; x += across) {
          tiff_.check((tiled ? TIFFReadTile(tiff_.get(), block.data(), x, y, 0, plane)
                             : TIFFReadScanline(tiff_.get(), block.data(), y, plane)) >= 0);
          for (std::uint64_t row = 0; row < down && y + row < height_; ++row) {
            unpack(block.data() + row * stride, std::min<std::uint64_t>(across, width_ - x), stored,
                   stored.image.row_from_top(y + row), x, plane);
          }
        }
      }
    }
    return stored;
  }

 private:
  [[nodiscard]] unsigned samples_a_place() const { return planar_ ? 1 : samples_; }

  static Malformed refusal(std::string_view what) {
    return Malformed(fmt::format("glimu does not read TIFF with {}", what));
  }

  // Samples after a declared alpha, such as a depth, are not part of the colour.
  [[nodiscard]] unsigned samples_kept() const {
    std::uint16_t extras = 0;
    std::uint16_t* kinds = nullptr;
    TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &extras, &kinds);
    const unsigned colors = photometric_ == PHOTOMETRIC_RGB ? 3 : 1;
    const bool has_alpha =
        samples_ == colors + extras && extras != 0 && kinds[0] != EXTRASAMPLE_UNSPECIFIED;
    return has_alpha ? colors + 1 : samples_;
  }

  // libtiff lengthens a strip that is too short, even into the directory behind it.
  void check_strips() const {
    if (tiff_.tag(TIFFTAG_COMPRESSION) != COMPRESSION_NONE || TIFFIsTiled(tiff_.get()) != 0) return;
    const std::uint64_t start = TIFFGetStrileOffset(tiff_.get(), 0);
    const std::uint64_t directory = TIFFCurrentDirOffset(tiff_.get());
    const auto rows = std::min(height_, tiff_.tag<std::uint32_t>(TIFFTAG_ROWSPERSTRIP));
    const std::uint32_t last = TIFFNumberOfStrips(tiff_.get()) - 1;
    const bool in_one_piece = TIFFGetStrileOffset(tiff_.get(), last) ==
                              start + last * TIFFVStripSize64(tiff_.get(), rows);
    if (in_one_piece && start <= directory &&
        directory - start < TIFFVStripSize64(tiff_.get(), height_))
      throw Malformed("bad TIFF data: its pixels are truncated: they end before the image does");
  }

  Stored make_room() {
    if (photometric_ > PHOTOMETRIC_PALETTE)
      throw refusal(
          fmt::format("photometric kind {}, which is neither grey nor RGB; convert it to RGB first",
                      photometric_));
    kept_ = samples_kept();
    if (kept_ < 1 || kept_ > kComponentCount)
      throw refusal(fmt::format("{} samples a pixel", samples_));
    if (tiff_.tag<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) > 1) throw refusal("a volume in one page");
    const bool plain = photometric_ == PHOTOMETRIC_MINISBLACK || photometric_ == PHOTOMETRIC_RGB;
    if (plain && kind_ == SAMPLEFORMAT_IEEEFP && (bits_ == 16 || bits_ == 32 || bits_ == 64))
      return Stored(Image(width_, height_, kept_, GL_FLOAT));
    if (plain && kind_ == SAMPLEFORMAT_INT && (bits_ == 8 || bits_ == 16 || bits_ == 32))
      return Stored(Image(width_, height_, kept_,
                          bits_ == 8    ? GL_BYTE
                          : bits_ == 16 ? GL_SHORT
                                        : GL_INT));
    if ((kind_ != SAMPLEFORMAT_UINT && kind_ != SAMPLEFORMAT_VOID) || bits_ < 1 || bits_ > 32)
      throw refusal(fmt::format("samples of {} bits in format {} and photometric kind {}", bits_,
                                kind_, photometric_));
    if (photometric_ == PHOTOMETRIC_PALETTE) return make_room_for_colors();
    const std::uint32_t largest = ~0U >> (32 - bits_);
    return {width_, height_, kept_, {largest, largest, largest, largest}};
  }

  // Old writers fill only a palette's low bytes, and many only its high ones.
  Stored make_room_for_colors() {
    if (samples_ != 1 || bits_ > 16 ||
        TIFFGetField(tiff_.get(), TIFFTAG_COLORMAP, &palette_[0], &palette_[1], &palette_[2]) == 0)
      throw refusal("such a palette");
    std::uint32_t seen = 0;
    for (const std::uint16_t* channel : palette_) {
      for (std::size_t i = 0; i < std::size_t{1} << bits_; ++i) seen |= channel[i];
    }
    const std::uint32_t largest = seen <= 0xFF ? 0xFF : (seen & 0xFF) == 0 ? 0xFF00 : 0xFFFF;
    return {width_, height_, 3, {largest, largest, largest}};
  }

  // libtiff has put samples of whole bytes into the machine's order. Others start at a high bit.
  [[nodiscard]] std::uint32_t sample_at(const std::uint8_t* line, std::uint64_t index) const {
    std::uint64_t value = 0;
    if (bits_ % 8 != 0) {
      const std::uint64_t end = (index + 1) * bits_;
      for (std::uint64_t byte = index * bits_ / 8; 8 * byte < end; ++byte)
        value = value << 8 | line[byte];
      return value >> (-end % 8) & ((1U << bits_) - 1);
    }
    std::memcpy(&value, line + index * (bits_ / 8), bits_ / 8);
    if (kind_ != SAMPLEFORMAT_IEEEFP || bits_ == 32) return value;
    return std::bit_cast<std::uint32_t>(
        bits_ == 16 ? from_half(value) : static_cast<float>(std::bit_cast<double>(value)));
  }

  void unpack(const std::uint8_t* line, std::uint64_t pixels, const Stored& stored,
              std::uint8_t* row, std::uint64_t x, unsigned plane) const {
    const unsigned bytes = stored.image.layout.type().bytes;
    if (!planar_ && kept_ == samples_ && bits_ == 8 * bytes && palette_[0] == nullptr &&
        photometric_ != PHOTOMETRIC_MINISWHITE) {
      std::memcpy(row + x * samples_ * bytes, line, pixels * samples_ * bytes);
      return;
    }
    for (std::uint64_t index = 0; pixels-- > 0; ++x) {
      for (unsigned c = plane; c < plane + samples_a_place(); ++c) {
        const std::uint32_t sample = sample_at(line, index++);
        if (palette_[0] != nullptr) {
          for (unsigned k = 0; k < 3; ++k) stored.put(row, 3 * x + k, palette_[k][sample]);
        } else if (c < kept_) {
          const bool inverted = photometric_ == PHOTOMETRIC_MINISWHITE && c == 0;
          stored.put(row, x * kept_ + c, inverted ? (*stored.largest)[0] - sample : sample);
        }
      }
    }
  }

  TiffFile& tiff_;
  std::uint32_t width_ = tiff_.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
  std::uint32_t height_ = tiff_.tag<std::uint32_t>(TIFFTAG_IMAGELENGTH);
  unsigned samples_ = tiff_.tag(TIFFTAG_SAMPLESPERPIXEL);
  unsigned kept_ = samples_;
  unsigned bits_ = tiff_.tag(TIFFTAG_BITSPERSAMPLE);
  unsigned kind_ = tiff_.tag(TIFFTAG_SAMPLEFORMAT);
  unsigned photometric_ = tiff_.tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  bool planar_ = tiff_.tag(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  std::array<std::uint16_t*, 3> palette_{};
};

}  // namespace

Stored decode_tiff(const Input& file, std::uint32_t frame) {
  TiffFile tiff(file);
  // Thumbnails and masks do not count as frames.
  std::vector<std::uint64_t> pages;
  while (true) {
    if ((tiff.tag<std::uint32_t>(TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) ==
        0)
      pages.push_back(TIFFCurrentDirOffset(tiff.get()));
    if (TIFFLastDirectory(tiff.get()) != 0) break;
    tiff.check(TIFFReadDirectory(tiff.get()) != 0);
  }
  if (pages.empty()) {
    throw Malformed(
        "this TIFF has only previews as its pages, as a camera's raw file does. This converts one, "
        "with Debian's package libraw-bin:\n  dcraw_emu -4 -T FILE");
  }
  // ImageJ writes only the first directory of a large stack.
  std::uint64_t frames = pages.size();
  if (const std::string_view text = tiff.tag<const char*>(TIFFTAG_IMAGEDESCRIPTION, "");
      frames == 1 && text.starts_with("ImageJ=") &&
      text.find("\nimages=") != std::string_view::npos)
    std::from_chars(text.begin() + text.find("\nimages=") + 8, text.end(), frames);
  require_frame(frame, std::max<std::uint64_t>(frames, 1));
  if (frame >= pages.size())
    throw Malformed("glimu reads only frame 0 of an ImageJ stack that has one TIFF directory");
  if (pages[frame] != TIFFCurrentDirOffset(tiff.get()))
    tiff.check(TIFFSetSubDirectory(tiff.get(), pages[frame]) != 0);
  Stored stored = PageReader(tiff).read();
  stored.image.frames = frames;
  return stored;
}

}  // namespace glimu::image
