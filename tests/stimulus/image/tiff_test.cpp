// TIFF files in every arrangement, as libtiff writes them from known samples.
#include <tiffio.h>

#include <cstring>

#include "image/image.hpp"
#include "support/errors.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

constexpr std::uint32_t kWidth = 19, kHeight = 18, kTileSide = 16;

struct Arrangement {
  const char* mode = "w";
  unsigned samples = 1;
  unsigned compression = COMPRESSION_NONE;
  bool tiled = false;
  bool planar = false;
};

std::uint16_t sample_at(std::uint32_t x, std::uint32_t y, unsigned c, unsigned page) {
  return 7919 * x + 613 * y + 10007 * c + page;
}

void write_page(TIFF* file, const Arrangement& how, unsigned page) {
  TIFFSetField(file, TIFFTAG_IMAGEWIDTH, kWidth);
  TIFFSetField(file, TIFFTAG_IMAGELENGTH, kHeight);
  TIFFSetField(file, TIFFTAG_BITSPERSAMPLE, 16);
  TIFFSetField(file, TIFFTAG_SAMPLESPERPIXEL, how.samples);
  TIFFSetField(file, TIFFTAG_PHOTOMETRIC,
               how.samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
  TIFFSetField(file, TIFFTAG_PLANARCONFIG,
               how.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
  TIFFSetField(file, TIFFTAG_COMPRESSION, how.compression);
  if (how.compression == COMPRESSION_LZW)
    TIFFSetField(file, TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
  if (how.tiled) TIFFSetField(file, TIFFTAG_TILEWIDTH, kTileSide);
  TIFFSetField(file, how.tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, kTileSide);
  const std::uint32_t across = how.tiled ? kTileSide : kWidth;
  const std::uint32_t down = how.tiled ? kTileSide : 1;
  const unsigned together = how.planar ? 1 : how.samples;
  for (unsigned plane = 0; plane < how.samples / together; ++plane) {
    for (std::uint32_t y = 0; y < kHeight; y += down) {
      for (std::uint32_t x = 0; x < kWidth; x += across) {
        std::vector<std::uint16_t> block;
        for (std::uint32_t i = 0; i < across * down * together; ++i)
          block.push_back(sample_at(x + i / together % across, y + i / together / across,
                                    plane + i % together, page));
        how.tiled ? TIFFWriteTile(file, block.data(), x, y, 0, plane)
                  : TIFFWriteScanline(file, block.data(), y, plane);
      }
    }
  }
  TIFFWriteDirectory(file);
}

TEST(Tiff, EveryArrangementGivesTheSamplesOfItsPage) {
  const Scratch scratch;
  constexpr std::array kCompressions{COMPRESSION_NONE, COMPRESSION_LZW, COMPRESSION_ADOBE_DEFLATE,
                                     COMPRESSION_PACKBITS};
  for (unsigned i = 0; i < 3 * 64; ++i) {
    const Arrangement how{std::array{"wl", "wb", "w8"}[i / 64], 1 + i % 4,
                          static_cast<unsigned>(kCompressions[i / 4 % 4]), i / 16 % 2 != 0,
                          i / 32 % 2 != 0};
    TIFF* file = TIFFOpen((scratch / "a").c_str(), how.mode);
    for (const unsigned page : {0, 1}) write_page(file, how, page);
    TIFFClose(file);
    Image image = read_image(scratch / "a", {.frame = 1});
    ASSERT_EQ(image.frames, 2U);
    for (std::uint32_t k = 0; k < kWidth * kHeight * how.samples; ++k) {
      const std::uint32_t y = k / (kWidth * how.samples);
      const std::size_t place = k % (kWidth * how.samples);
      ASSERT_EQ(image.layout.type().value_at(image.row_from_top(y) + 2 * place),
                sample_at(place / how.samples, y, place % how.samples, 1))
          << "arrangement " << i;
    }
  }
}

// One row of two pixels, as fractions of the type's largest value.
std::vector<double> row_of(const std::string& bytes, int bits, int photometric,
                           int kind = SAMPLEFORMAT_UINT) {
  const Scratch scratch;
  TIFF* file = TIFFOpen((scratch / "a").c_str(), "w");
  for (const auto& [tag, value] : {std::pair{TIFFTAG_IMAGEWIDTH, 2},
                                   {TIFFTAG_IMAGELENGTH, 1},
                                   {TIFFTAG_BITSPERSAMPLE, bits},
                                   {TIFFTAG_PHOTOMETRIC, photometric},
                                   {TIFFTAG_SAMPLEFORMAT, kind}})
    TIFFSetField(file, tag, value);
  std::array<std::uint16_t, 6> map{0, 0xFFFF, 0x3333, 0, 0, 0x6666};
  if (photometric == PHOTOMETRIC_PALETTE)
    TIFFSetField(file, TIFFTAG_COLORMAP, &map[0], &map[2], &map[4]);
  TIFFWriteScanline(file, std::string(bytes).data(), 0, 0);
  TIFFClose(file);
  const Image image = read_image(scratch / "a");
  const gl::Type& type = image.layout.type();
  std::vector<double> values;
  for (std::size_t at = 0; at < image.bytes.size(); at += type.bytes) {
    const double full = type.kind == gl::Type::kFloat ? 1 : ~0U >> (32 - 8 * type.bytes);
    values.push_back(std::round(1e6 * type.value_at(image.bytes.data() + at) / full) / 1e6);
  }
  return values;
}

TEST(Tiff, OddSamplesKeepTheirMeaning) {
  using namespace std::string_literals;
  EXPECT_THAT(row_of("\x33\x3F\xFF", 12, PHOTOMETRIC_MINISBLACK), ElementsAre(0.2, 1));
  EXPECT_THAT(row_of("\x3F", 4, PHOTOMETRIC_MINISWHITE), ElementsAre(0.8, 0));
  EXPECT_THAT(row_of("\x40", 1, PHOTOMETRIC_PALETTE), ElementsAre(0, 0.2, 0, 1, 0, 0.4));
  EXPECT_THAT(row_of("\0\x34\0\xC0"s, 16, PHOTOMETRIC_MINISBLACK, SAMPLEFORMAT_IEEEFP),
              ElementsAre(0.25, -2));
  EXPECT_THROW(row_of("ab", 8, PHOTOMETRIC_SEPARATED), InputError);
}

TEST(Tiff, OneThatIsCutShortIsRefusedOrWhole) {
  const Scratch scratch;
  const Path whole = source("tests/stimulus/image/files/lzw-tile-16.tif");
  const std::string bytes = read_file(whole, 1000);
  const Image right = read_image(whole);
  std::size_t refused = 0;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    try {
      const Image image = read_image(scratch.write("a", bytes.substr(0, size)));
      EXPECT_TRUE(std::ranges::equal(image.bytes.span(), right.bytes.span())) << size;
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GE(refused + 4, bytes.size()) << "only the link to a next page may be missing";
}

}  // namespace
}  // namespace glimu::test
