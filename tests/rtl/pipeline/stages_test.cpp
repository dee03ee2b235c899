// What docs/pipeline.md promises, with values worked out from it. Each script runs in lockstep, so
// it checks both the model and the RTL against them.
#include <fmt/core.h>

#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

std::string on(const char* config, const std::string& script) {
  return problems(script, {.unit = describe(config)});
}

// Frames of 2 x 2 under a filter of one tap of 1 for red, with a border colour of 0.25.
const std::string kSmallFrames = R"(
glimuWrite(GLIMU_FILTER_SIZE | 4, 0x10011)
glimuWrite(GLIMU_TAP | 0x400, 0x1000000)
glimuWrite(GLIMU_BORDER_COLOR, 0x400000)
glimuWrite(GLIMU_CONVOLUTION, 1)
glimuWrite(GLIMU_LAST_COLUMN, 1)
glimuWrite(GLIMU_LAST_ROW, 1)
glHistogram(GL_HISTOGRAM, 4, GL_LUMINANCE, GL_FALSE)
glEnable(GL_HISTOGRAM)
)";

// Sends black pixels with these flags, and then a whole frame of white.
std::string malformed(int count, const char* lasts, const char* users, int status,
                      const char* bins) {
  return on("hd", kSmallFrames + fmt::format(R"(
    glimuStream({}, {{4{{0}}}}, {{}}, {{{}}}, {{{}}})
    glimuStream(4, {{4{{0x40000000}}}}, {{}}, {{0, 1}}, {{1, 0, 0, 0}})
    glimuRead(GLIMU_STAGE_STATUS) == {}
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_INT) == {{{}}})",
                                             count, lasts, users, status, bins));
}

TEST(Frames, AShortLineIsFilledWithTheBorderColour) {
  EXPECT_EQ(malformed(3, "1, 0, 1", "1, 0, 0", 0x100, "3, 1, 0, 4"), "");
}
TEST(Frames, ALongLineLosesItsRest) {
  EXPECT_EQ(malformed(6, "0, 0, 0, 1, 0, 1", "1, 5{0}", 0x200, "4, 0, 0, 4"), "");
}
TEST(Frames, AShortFrameIsAbandoned) {
  EXPECT_EQ(malformed(3, "0, 1, 0", "1, 0, 0", 0x400, "3, 0, 0, 4"), "");
}
TEST(Frames, PixelsOutsideAFrameAreDropped) {
  EXPECT_EQ(malformed(6, "0, 1", "1, 5{0}", 0x800, "4, 0, 0, 4"), "");
}

TEST(Frames, AWriteToTheConvolutionAbandonsTheFrameButOneToAScaleDoesNot) {
  const std::string half = "glimuStream(2, {4{0}}, {}, {0, 1}, ";
  EXPECT_EQ(on("hd", kSmallFrames + half + R"({1, 0})
    glimuWrite(GLIMU_BIAS, 0x800000)
    glimuWrite(GLIMU_STAGE_ENABLE, 1)
    )" + half + R"({})
    glimuRead(GLIMU_STAGE_STATUS) == 0
    )" + half + R"({1, 0})
    glimuWrite(GLIMU_LAST_ROW, 1)
    )" + half + R"({})
    glimuRead(GLIMU_STAGE_STATUS) == 0x800
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_INT) == {2, 0, 4, 0})"),
            "");
}

Cycle cycles_of(int width, int height, const char* mode) {
  const script::Script script = script::parse("", fmt::format(R"(
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 7, 7, GL_RED, GL_FLOAT, {{49{{0.02}}}})
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, {})
    glEnable(GL_CONVOLUTION_2D)
    glDrawPixels({}, {}, GL_RED, GL_BYTE, {{{}{{9}}}}))",
                                                              mode, width, height, width * height));
  return simulate({.unit = describe("full"), .backend = Backend::kModel},
                  [&](Unit& unit) { script::run(script, {}, unit); })
      .cycles;
}

TEST(Frames, TakeACycleForEachPixelAndEachBeatOfPadding) {
  for (const char* mode : {"GL_CONSTANT_BORDER", "GL_REPLICATE_BORDER"})
    EXPECT_EQ(cycles_of(1920, 1080, mode) - cycles_of(8, 8, mode), 1923 * 1083 - 11 * 11);
  EXPECT_EQ(cycles_of(64, 40, "GL_REDUCE") - cycles_of(8, 8, "GL_REDUCE"), 64 * 40 - 8 * 8);
}

TEST(Stages, ASumIsRoundedOnceWithTiesUpward) {
  // Three LSBs of `hd` times a half, and two products of a quarter LSB, which make a tie.
  EXPECT_EQ(on("hd", R"(
    glEnable(GL_MINMAX)
    glimuWrite(GLIMU_MATRIX, 0x800000)
    glimuWrite(GLIMU_MATRIX | 0x14, 0x400000)
    glimuWrite(GLIMU_MATRIX | 0x18, 0x400000)
    glimuWrite(GLIMU_STAGE_ENABLE, 0x10000)
    glimuStream(1, {0xC00, 0x400, 0x400, 0})
    glimuRead(GLIMU_MAXIMUM) == 0x800
    glimuRead(GLIMU_MAXIMUM | 4) == 0x400)"),
            "");
}

TEST(Stages, AtTheirInitialValuesChangeNoBit) {
  EXPECT_EQ(on("full", R"(
    glEnable(GL_MINMAX)
    glimuWrite(GLIMU_STAGE_ENABLE, 0x10707)
    glimuStream(1, {1, 0x3FFFFFFF, 0x12345677, 0})
    glimuRead(GLIMU_MAXIMUM) == 1
    glimuRead(GLIMU_MAXIMUM | 4) == 0x3FFFFFFF
    glimuRead(GLIMU_MAXIMUM | 8) == 0x12345677
    glimuRead(GLIMU_VERSION) == 0x10001
    glimuRead(GLIMU_STAGE_SIZES) == 0x0C0E07)"),
            "");
}

TEST(Stages, FloatsAndScalesBeyondThePinsReachTheMatrixWhole) {
  EXPECT_EQ(on("full", R"(
    glEnable(GL_MINMAX)
    glMatrixMode(GL_COLOR)
    glScalef(0.0078125, -0.0078125, 0.0078125)
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, {96, -32, 1})
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RGB, GL_FLOAT) == {2{0.75, 0.25, 0.0078125}}
    glPixelTransferf(GL_RED_SCALE, 1024)
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, {0.0625})
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_FLOAT) == {0.5, 0.5})"),
            "");
}

TEST(Stages, ARawStreamUsesTheCurrentTablesAndNoStateOfTheLastImage) {
  EXPECT_EQ(on("full", R"(
    glHistogram(GL_HISTOGRAM, 2, GL_LUMINANCE, GL_FALSE)
    glPixelTransferf(GL_RED_BIAS, 1)
    glEnable(GL_CONVOLUTION_2D)
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, {0})
    glEnable(GL_HISTOGRAM)
    glimuStream(5, {0, 0, 0, 0})
    glColorTable(GL_COLOR_TABLE, GL_LUMINANCE, 2, GL_RED, GL_FLOAT, {1, 0})
    glEnable(GL_COLOR_TABLE)
    glimuStream(3, {0, 0, 0, 0})
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_INT) == {5, 3})"),
            "");
}

TEST(Stages, ACopyHasNoProxy) {
  EXPECT_EQ(on("full", R"(
    glCopyColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 0, 0, 4)
    glGetError() == GL_INVALID_ENUM
    glGetColorTableParameteriv(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH) == {0})"),
            "");
}

TEST(Stages, EachFilterKeepsItsTapsWhileAnotherActs) {
  EXPECT_EQ(on("full", R"(
    glEnable(GL_MINMAX)
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_LUMINANCE, 2, 1, GL_RED, GL_FLOAT, {3, -2}, {0.25})
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 2, 1, GL_RED, GL_FLOAT, {0.5, 0})
    glEnable(GL_SEPARABLE_2D)
    glEnable(GL_CONVOLUTION_2D)
    glDrawPixels(2, 1, GL_RED, GL_FLOAT, {1, 1})
    glDisable(GL_CONVOLUTION_2D)
    glDrawPixels(2, 1, GL_RED, GL_FLOAT, {1, 1})
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_FLOAT) == {0.25, 0.5}
    glGetSeparableFilter(GL_SEPARABLE_2D, GL_LUMINANCE_ALPHA, GL_FLOAT) == {3, 0, -2, 0, 0.25, 0})"),
            "");
}

TEST(Stages, TablesAndFiltersAreReadBackFromTheUnit) {
  EXPECT_EQ(on("full", R"(
    glColorTable(GL_COLOR_TABLE, GL_RGB, 2, GL_RED, GL_FLOAT, {0, 1})
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 1, GL_RED, GL_FLOAT, {1})
    glimuWrite(GLIMU_ENTRY, 0x10000000)
    glimuWrite(GLIMU_TAP | 0x400, 0xFD000000)
    glGetColorTable(GL_COLOR_TABLE, GL_RED, GL_FLOAT) == {0.25, 1}
    glGetConvolutionFilter(GL_CONVOLUTION_1D, GL_RED, GL_FLOAT) == {-3})"),
            "");
}

TEST(Matrices, FollowTheSpecificationsFormulas) {
  EXPECT_EQ(on("full", R"(
    glMatrixMode(GL_COLOR)
    glRotatef(90, 0, 0, 2)
    glGetFloatv(GL_COLOR_MATRIX) == {0, 1, 0, 0,  -1, 0, 0, 0,  0, 0, 1, 0,  0, 0, 0, 1}
    glLoadIdentity()
    glRotated(120, 1, 1, 1)
    glGetIntegerv(GL_TRANSPOSE_COLOR_MATRIX) == {0, 0, 1, 0,  1, 0, 0, 0,  0, 1, 0, 0,  0, 0, 0, 1}
    glLoadIdentity()
    glPushMatrix()
    glOrtho(0, 4, 0, 2, 1, 2)
    glGetFloatv(GL_COLOR_MATRIX) == {0.5, 4{0}, 1, 4{0}, -2, 0,  -1, -1, -3, 1}
    glGetIntegerv(GL_COLOR_MATRIX_STACK_DEPTH) == 2
    glPopMatrix()
    glFrustum(0, 4, 0, 2, 1, 2)
    glGetFloatv(GL_COLOR_MATRIX) == {0.5, 4{0}, 1, 0, 0,  1, 1, -3, -1,  0, 0, -4, 0})"),
            "");
}

TEST(Matrices, OfOtherModesAffectNoPixel) {
  EXPECT_EQ(problems(R"(
    glEnable(GL_MINMAX)
    glMatrixMode(GL_PROJECTION)
    glScalef(0, 0, 0)
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, {0.5})
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_FLOAT) == {0.5, 0.5}
    glGetIntegerv(GL_MATRIX_MODE) == GL_PROJECTION)"),
            "");
}

}  // namespace
}  // namespace glimu::test
