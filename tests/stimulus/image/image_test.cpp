// The decoders, on files whose bytes are put together here.
#include "image/image.hpp"

#include <zlib.h>

#include <cstdio>
//
#include <jpeglib.h>

#include "support/errors.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using namespace std::string_literals;

std::string big_endian(std::uint32_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string chunk(const std::string& kind, const std::string& data) {
  const std::string body = kind + data;
  return big_endian(data.size()) + body +
         big_endian(crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

// `rows` has each row's filter byte.
std::string png(std::uint32_t width, std::uint32_t height, char depth, char color_type,
                const std::string& rows, const std::string& chunks = "", char interlaced = 0) {
  std::string packed(1000, '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(rows.data()), rows.size());
  return "\x89PNG\r\n\x1A\n" +
         chunk("IHDR",
               big_endian(width) + big_endian(height) + depth + color_type + "\0\0"s + interlaced) +
         chunks + chunk("IDAT", packed.substr(0, size)) + chunk("IEND", "");
}

// A grey JPEG of 8 x 16, whose two blocks are flat and so lose nothing.
std::string jpeg() {
  jpeg_compress_struct writer{};
  jpeg_error_mgr errors{};
  writer.err = jpeg_std_error(&errors);
  jpeg_create_compress(&writer);
  std::array<unsigned char, 2000> file{};
  unsigned char* bytes = file.data();
  unsigned long size = file.size();
  jpeg_mem_dest(&writer, &bytes, &size);
  writer.image_width = 8;
  writer.image_height = 16;
  writer.input_components = 1;
  writer.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&writer);
  jpeg_set_quality(&writer, 100, TRUE);
  jpeg_start_compress(&writer, TRUE);
  for (int y = 0; y < 16; ++y) {
    std::vector<JSAMPLE> row(8, y < 8 ? 40 : 200);
    JSAMPROW start = row.data();
    jpeg_write_scanlines(&writer, &start, 1);
  }
  jpeg_finish_compress(&writer);
  jpeg_destroy_compress(&writer);
  return {reinterpret_cast<char*>(bytes), size};
}

// One pixel wide and two high: (1, 2, 3) at the bottom, and (4, 5, 6) on top.
std::string bmp() {
  return "BM\x3E\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\1\0\0\0\2\0\0\0\1\0\x18\0"s +
         std::string(24, '\0') + "\3\2\1\0\6\5\4\0"s;
}
std::string tga(char kind, const std::string& pixels) {
  return "\0\0"s + kind + std::string(9, '\0') + "\1\0\2\0\x18\0"s + pixels;
}

// Bottom row first. The file's name never reveals its format.
std::vector<std::uint32_t> samples(const std::string& file, gl::Enum format,
                                   gl::Enum type = GL_UNSIGNED_BYTE) {
  const Image image = read_image(Scratch().write("picture.txt", file));
  EXPECT_EQ(image.layout.format().name, format);
  EXPECT_EQ(image.layout.type().name, type);
  std::vector<std::uint32_t> values;
  for (std::size_t byte = 0; byte < image.bytes.size(); byte += image.layout.type().bytes) {
    values.push_back(image.layout.load(image.bytes.data(), 8 * byte));
  }
  return values;
}

std::string error_of(const std::string& file) try {
  read_image(Scratch().write("bad.png", file));
  return "";
} catch (const InputError& error) {
  return error.what();
}

TEST(Png, KeepsTheStoredSamples) {
  EXPECT_THAT(samples(png(2, 2, 2, 0, "\0\x10\0\xB0"s), GL_LUMINANCE),
              ElementsAre(170, 255, 0, 85));
  EXPECT_THAT(samples(png(1, 1, 16, 4, "\0\x12\x34\0\1"s), GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT),
              ElementsAre(0x1234, 1));
  EXPECT_THAT(samples(png(1, 1, 8, 2, "\0\1\2\3"s, chunk("gAMA", big_endian(20000))), GL_RGB),
              ElementsAre(1, 2, 3));
  EXPECT_THAT(samples(png(2, 2, 8, 0, "\0\1\0\2\0\3\4"s, "", 1), GL_LUMINANCE),
              ElementsAre(3, 4, 1, 2));
}

TEST(Png, TransparencyBecomesAlpha) {
  EXPECT_THAT(
      samples(png(2, 1, 1, 3, "\0\x40"s, chunk("PLTE", "\1\2\3\4\5\6") + chunk("tRNS", "\7")),
              GL_RGBA),
      ElementsAre(1, 2, 3, 7, 4, 5, 6, 255));
  EXPECT_THAT(samples(png(2, 1, 8, 0, "\0\5\6"s, chunk("tRNS", "\0\6"s)), GL_LUMINANCE_ALPHA),
              ElementsAre(5, 255, 6, 0));
}

TEST(Pnm, ReadsEveryKind) {
  EXPECT_THAT(samples("P1 # note\n3 1 010", GL_LUMINANCE), ElementsAre(255, 0, 255));
  EXPECT_THAT(samples("P2\r\n1 2\r\n15\r\n1\r\n2", GL_LUMINANCE), ElementsAre(34, 17));
  EXPECT_THAT(samples("P4 2 2 \x80\x40", GL_LUMINANCE), ElementsAre(255, 0, 0, 255));
  EXPECT_THAT(samples("P5 1 1 65535 \x12\x34", GL_LUMINANCE, GL_UNSIGNED_SHORT),
              ElementsAre(0x1234));
  EXPECT_THAT(samples("P5 1 1 100 \x32", GL_LUMINANCE, GL_UNSIGNED_INT), ElementsAre(0x80000000));
  for (const char* file : {"P5 2 1 255\r\n\1\2\n", "P5 2 1 255 \n\1\2",
                           "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 1\nMAXVAL 255\nENDHDR \n\1\2"})
    EXPECT_THAT(samples(file, GL_LUMINANCE), ElementsAre(1, 2)) << file;
  EXPECT_THAT(samples("P6 1 1 255\n\n #", GL_RGB), ElementsAre(10, 32, 35));
}

TEST(Images, BmpTgaAndJpegComeBottomRowFirst) {
  EXPECT_THAT(samples(bmp(), GL_RGB), ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(samples(tga(2, "\3\2\1\6\5\4"), GL_RGB), ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(samples(tga(10, "\x81\3\2\1"), GL_RGB), ElementsAre(1, 2, 3, 1, 2, 3));
  std::vector<std::uint32_t> expected(64, 200);
  expected.resize(128, 40);
  EXPECT_EQ(samples(jpeg(), GL_LUMINANCE), expected);
}

// Two rows of three pixels, whose palette's reds are 10, 20 and 30.
std::string run_length_bmp(char bits, const std::string& runs) {
  return "BM\0\0\0\0\0\0\0\0\x42\0\0\0\x28\0\0\0\3\0\0\0\2\0\0\0\1\0"s + bits + '\0' +
         (bits == 8 ? '\1' : '\2') + std::string(23, '\0') + "\0\0\x0A\0\0\0\x14\0\0\0\x1E\0"s +
         runs;
}

TEST(Images, ARunLengthBmpHasRunsLiteralsAndJumps) {
  const std::vector<std::uint32_t> expected{20, 0, 0, 30, 0, 0, 20, 0, 0,
                                            10, 0, 0, 30, 0, 0, 30, 0, 0};
  EXPECT_EQ(samples(run_length_bmp(8, "\0\3\1\2\1\0\0\0\0\2\1\0\3\2\0\1"s), GL_RGB), expected);
  EXPECT_EQ(samples(run_length_bmp(4, "\3\x12\0\0\0\3\x02\x20\0\1"s), GL_RGB), expected);
  EXPECT_THAT(error_of(run_length_bmp(8, "\3\1")), HasSubstr("truncated"));
  EXPECT_THAT(error_of(run_length_bmp(8, "\3\x7F\0\1"s)), HasSubstr("no colour 127"));
}

TEST(Images, TgaAndBmpHaveEveryOrderAndDepth) {
  const auto tga_of = [](const std::string& kind, const std::string& depth,
                         const std::string& rest) {
    return "\0\0"s + kind + std::string(9, '\0') + "\2\0\1\0"s + depth + rest;
  };
  EXPECT_THAT(samples(tga_of("\3", "\x10\x18", "\1\2\3\4"), GL_LUMINANCE_ALPHA),
              ElementsAre(3, 4, 1, 2));
  EXPECT_THAT(samples(tga_of("\x0A", "\x20\0"s, "\x81\3\2\1\0"s), GL_RGBA),
              ElementsAre(1, 2, 3, 255, 1, 2, 3, 255));
  EXPECT_THAT(samples(tga_of("\x0A", "\x20\x08", "\x81\3\2\1\0"s), GL_RGBA),
              ElementsAre(1, 2, 3, 0, 1, 2, 3, 0));
  std::string top_first = bmp();
  top_first.replace(22, 4, "\xFE\xFF\xFF\xFF");
  EXPECT_THAT(samples(top_first, GL_RGB), ElementsAre(4, 5, 6, 1, 2, 3));
  // OS/2's shortest second header, with two bits a pixel.
  EXPECT_THAT(
      samples(
          "BM\0\0\0\0\0\0\0\0\x26\0\0\0\x10\0\0\0\2\0\0\0\1\0\0\0\1\0\2\0\3\2\1\0\6\5\4\0\x40\0\0\0"s,
          GL_RGB),
      ElementsAre(4, 5, 6, 1, 2, 3));
}

TEST(Images, AnimationsAndMotionJpegHaveFrames) {
  const Scratch scratch;
  const auto frames = [&](const std::string& file) {
    return read_image(scratch.write("a", file)).frames;
  };
  const std::string header = chunk("fcTL", std::string(26, '\0'));
  std::string animation = png(1, 1, 8, 0, "\0\1"s, header);
  EXPECT_EQ(frames(animation), 1U);
  EXPECT_EQ(frames(animation.insert(animation.size() - 12, header)), 2U);
  EXPECT_THROW(read_image(scratch / "a", {.frame = 1}), InputError);
  EXPECT_EQ(frames(jpeg() + "trailer"), 1U);
  EXPECT_EQ(frames(jpeg() + "\0\0"s + jpeg() + jpeg()), 3U);
  EXPECT_EQ(read_image(scratch / "a", {.frame = 2}).bytes.data()[0], 200);
}

TEST(Images, EveryTruncationIsRefused) {
  // The last byte of the BMP is padding, and the JPEG's last two only mark its end.
  for (const auto& [file, spare] :
       std::vector<std::pair<std::string, std::size_t>>{{png(1, 1, 8, 2, "\0\1\2\3"s), 0},
                                                        {jpeg(), 2},
                                                        {bmp(), 1},
                                                        {tga(2, "\3\2\1\6\5\4"), 0},
                                                        {tga(10, "\1\3\2\1\6\5\4"), 0},
                                                        {"P6 1 1 255 abc", 0},
                                                        {"P2 2 1 9 1 2", 0}}) {
    for (std::size_t size = 0; size + spare < file.size(); ++size) {
      EXPECT_THAT(error_of(file.substr(0, size)), HasSubstr("bad.png: "))
          << size << " bytes of " << file.substr(0, 4);
    }
    EXPECT_THAT(error_of(file.substr(0, file.size() - spare - 1)), HasSubstr("truncated"));
  }
}

TEST(Images, BadOnesNameTheCause) {
  EXPECT_THAT(error_of("hello"),
              HasSubstr("not a PNG, JPEG, TIFF, BMP, TGA, PNM, PAM or PFM image"));
  EXPECT_THAT(error_of(png(0x7FFFFFFF, 0x7FFFFFFF, 16, 6, "")), HasSubstr("more than the limit"));
  EXPECT_THAT(error_of(png(16384, 16384, 16, 6, "")), HasSubstr("truncated"));
  EXPECT_THAT(error_of("P5 4294967295 4294967295 255 x"), HasSubstr("truncated"));
  EXPECT_THAT(error_of("P2 1 1 9 10"), HasSubstr("above the largest value"));
  std::string damaged = png(1, 1, 8, 2, "\0\1\2\3"s);
  damaged[44] ^= 1;
  EXPECT_THAT(error_of(damaged), HasSubstr("bad PNG data"));
}

}  // namespace
}  // namespace glimu::test
