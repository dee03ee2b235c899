// Small files of each kind through `glimu image`, against the bins that their samples belong in.
#include <nlohmann/json.hpp>

#include "image/image.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

Scratch::Run image(const Scratch& scratch, const std::string& arguments) {
  return scratch.run("cp " + word(source("tests/stimulus/image/files")) + "/* . && glimu image " +
                     arguments + " --backend untimed --rules spec --format GL_RGBA --json");
}

// Each pixel's bin in rising order, for red, green, blue and alpha.
std::string bins_of(const std::string& arguments) {
  const auto run = image(Scratch(), arguments);
  if (run.status != 0) return run.err;
  const auto histogram = nlohmann::json::parse(run.out)["histogram"];
  std::string text;
  for (const char* component : {"red", "green", "blue", "alpha"}) {
    for (std::size_t bin = 0; bin < histogram[component].size(); ++bin) {
      for (int count = histogram[component][bin]; count > 0; --count)
        text += std::to_string(bin) + ' ';
    }
    text.back() = ';';
  }
  return text;
}

std::string opaque(const std::string& colors) { return colors + ";255 255 255 255;"; }
std::string grey(const std::string& bins) { return bins + ';' + bins + ';' + bins; }

TEST(ImageFiles, BmpAndTgaGiveTheirStoredFields) {
  EXPECT_EQ(bins_of("os2-palette.bmp"), opaque("16 80 208 240;15 47 175 239;8 40 104 120"));
  EXPECT_EQ(bins_of("header-56.bmp"), "10 40 70 100;20 50 80 110;30 60 90 120;0 64 128 255;");
  EXPECT_EQ(bins_of("ten-bit-fields.bmp"), opaque("0 50 100 255;25 75 125 174;0 0 255 255"));
  EXPECT_EQ(bins_of("rgb565.bmp"), opaque("0 25 58 230;0 45 194 255;0 0 255 255"));
  EXPECT_EQ(bins_of("palette-origin.tga"), opaque("16 32 48 64;191 207 223 239;8 16 24 32"));
  EXPECT_EQ(bins_of("alpha-1555.tga"), grey("0 0 255 255") + ";0 0 255 255;");
}

TEST(ImageFiles, TiffPamPfmAndDumpsAreRead) {
  EXPECT_EQ(bins_of("lzw-tile-16.tif"), opaque(grey("0 4 156 255")));
  EXPECT_EQ(bins_of("float-nan.tif"), opaque(grey("0 64 191 255")));
  EXPECT_EQ(bins_of("grey-alpha.pam"), grey("10 20 30 40") + ";0 128 255 255;");
  EXPECT_EQ(bins_of("grey.pfm"), opaque(grey("0 32 159 255")));
  EXPECT_EQ(bins_of("dump.raw --raw 1x3 --raw-format GL_RGB --raw-type GL_UNSIGNED_SHORT"),
            "0 10 100;1 2 3;0 255 255;255 255 255;");
  EXPECT_THAT(bins_of("dump.raw --raw 5x4"), HasSubstr("dump.raw: it has 18 bytes"));
  EXPECT_THAT(bins_of("dump.raw --raw 3x6 --raw-type GL_RGB"),
              HasSubstr("--raw-type GL_RGB is not"));
}

TEST(ImageFiles, OddTiffsAreNotMisread) {
  EXPECT_THAT(bins_of("short-strip.tif"), HasSubstr("truncated"));
  EXPECT_THAT(image(Scratch(), "imagej-stack.tif").err, HasSubstr("the first of 3 frames"));
  EXPECT_EQ(
      read_image(source("tests/stimulus/image/files/grey-alpha-extra.tif")).layout.format().name,
      GL_LUMINANCE_ALPHA);
}

TEST(ImageFiles, BitsSaysWhichSampleIsWhite) {
  EXPECT_EQ(bins_of("twelve-bit.png"), opaque(grey("0 4 12 16")));
  EXPECT_EQ(bins_of("twelve-bit.png --bits 12"), opaque(grey("0 64 187 255")));
  EXPECT_THAT(bins_of("twelve-bit.png --bits 10"), HasSubstr("above the largest value, 1023"));
  EXPECT_THAT(bins_of("float-nan.tif --bits 10"), HasSubstr("samples that are unsigned"));
  EXPECT_THAT(bins_of("two-images.pgm --bits 10"), HasSubstr("more than its samples have"));
}

TEST(ImageFiles, ExtraFramesAreReportedAndCanBeChosen) {
  const Scratch scratch;
  EXPECT_THAT(image(scratch, "two-images.pgm").err, HasSubstr("the first of 2 frames"));
  EXPECT_THAT(image(scratch, "dump.raw --raw 2x3").err, HasSubstr("the first of 3 frames"));
  EXPECT_EQ(image(scratch, "two-images.pgm --frame 0").err, "");
  EXPECT_EQ(image(scratch, "lzw-tile-16.tif").err, "");
  EXPECT_EQ(bins_of("two-images.pgm --frame 1"), opaque(grey("201 202 203 204")));
  EXPECT_THAT(bins_of("two-images.pgm --frame 2"),
              HasSubstr("two-images.pgm: there is no frame 2"));
  EXPECT_THAT(bins_of("rgb565.bmp --frame 1"), HasSubstr("there is no frame 1"));
}

TEST(ImageFiles, AForeignFormatIsRefusedWithItsConverter) {
  const auto run = image(Scratch(), "one-colour.webp");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("WebP"));
  EXPECT_THAT(run.err, HasSubstr("convert one-colour.webp "));
}

TEST(ImageFiles, AScriptIsWarnedOfAnotherSizeButNotOfAPart) {
  const Scratch scratch;
  scratch.write("caf\xE9.pgm", "P5 2 2 255 abcd");
  const std::string draw = "glDrawPixels(1, 2, GL_RED, GL_FLOAT, image(\"caf\xE9.pgm\"))";
  scratch.write("whole.gl", draw);
  scratch.write("part.gl", "glPixelStorei(GL_UNPACK_ROW_LENGTH, 2)\n" + draw);
  for (const std::string command : {"glimu run ", "glimu regress "}) {
    const auto run = scratch.run(command + "whole.gl");
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.err, HasSubstr("café.pgm is 2 x 2, but the call is for 1 x 2"));
    EXPECT_THAT(scratch.run(command + "part.gl").err, Not(HasSubstr("warning")));
  }
}

}  // namespace
}  // namespace glimu::test
