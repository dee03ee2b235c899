#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(Language, AcceptsCallsAsCSpellsThem) {
  EXPECT_EQ(problems_untimed(R"(rules spec; /* a
      comment */ glHistogramEXT(0x8024, +2, GL_RGB8_EXT, 0);  // another
      glEnable(GL_HISTOGRAM) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
      glDrawPixels(2u, 1, GL_RGB, GL_FLOAT,
                   {{.5f, 1e-3, 1.f}, 0{7}, 1{2{-1}, 0.25},})  # and a third
      glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RGB, GL_INT) == {1, 2, 1, 1, 0, 1};)"),
            "");
}

TEST(Language, AnErrorShowsItsLineAndACaret) {
  EXPECT_EQ(problems_untimed("glFlush()\n\tglEnable(GL_HISTOGARM)"),
            "test.gl:2:11: error: unknown name 'GL_HISTOGARM'; did you mean 'GL_HISTOGRAM'?\n"
            "  \tglEnable(GL_HISTOGARM)\n"
            "  \t         ^");
}

TEST(Language, EachMistakeNamesItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"glHistgram()", "1:1: error: unknown command 'glHistgram'; did you mean 'glHistogram'?"},
      {"glAccum()", "1:1: error: glAccum is a GL command that glimu does not model"},
      {"glEnable(GL_CONVOLUTION_2D)",
       "1:1: error: this configuration has no colour tables, convolution or colour matrix"},
      {"glEnable(GL_BLEND)", "1:1: error: GL_BLEND is a capability"},
      {"glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 2)",
       "1:1: error: this configuration has no"},
      {"glEnable()", "1:10: error: too few arguments for glEnable(cap)"},
      {"glGetMinmaxParameteriv(0, 0, NULL)", "1:30: error: too many arguments"},
      {"glEnable(1.5)", "1:10: error: 'cap' must be a whole number"},
      {"glEnable(1 2)", "1:12: error: expected ',' or ')', not '2'"},
      {"glEnable(\n\n", "1:10: error: expected a value, but the script ends here"},
      {"glEnable(12ab)", "1:10: error: this is not a valid number"},
      {"glFlush() == 1", "1:14: error: glFlush returns nothing"},
      {"glFlush() rules spec", "1:11: error: 'rules' must come before"},
      {"rules both", "1:7: error: expected 'man' or 'spec'"},
      {"/* open", "1:1: error: this comment is never closed"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, {1, 128})", "1:41: error: 128 does not fit GL_BYTE"},
      {"glDrawPixels(1, 1, GL_RED, GL_FLOAT, {1e39})", "1:39: error: 1e+39 is too large"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, {_})", "1:38: error: '_' can only"},
      {"glDrawPixels(1, 2, GL_RGB, GL_BYTE, {6{0}})",
       "1:37: error: too little data: the call reads 7 elements"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, NULL)",
       "1:1: error: the call reads data, but is given NULL"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, file(\"nowhere\"))",
       "1:37: error: nowhere: cannot read"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, {5000000000{0}})",
       "1:38: error: this repeats to more than the limit"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, {99999{99999{0}}})",
       "1:38: error: this repeats to more than the limit"},
      {"glDrawPixels(1, 1, GL_RED, GL_BYTE, " + std::string(99999, '{'),
       "1:101: error: braces nest deeper"},
      {"glDrawPixels(2147483647, 2147483647, GL_RED, GL_BYTE, {0})",
       "1:1: error: 2147483647 x 2147483647 pixels are more"},
      {"glPixelStorei(GL_PACK_SKIP_ROWS, 2000000000) glReadPixels(0, 0, 9, 1, GL_RED, GL_INT)",
       "1:46: error: with its storage modes"},
      {"glFlush() glimuResetAt(3) glFlush()", "1:11: error: this waits for pixels"},
  };
  for (const auto& [script, message] : cases)
    EXPECT_THAT(problems_untimed(script), StartsWith("test.gl:" + message));
}

std::string failure_of(const std::string& call) {
  return problems_untimed(
      "glHistogram(GL_HISTOGRAM, 2, GL_RGBA, 0) glEnable(GL_HISTOGRAM) glEnable(GL_MINMAX)\n"
      "glDrawPixels(1, 1, GL_RED, GL_FLOAT, {0.5})\n" +
      call);
}

TEST(Expectation, NamesTheFirstDifferingBinAndComponent) {
  EXPECT_THAT(
      failure_of("glGetHistogram(GL_HISTOGRAM, 0, GL_BGR, GL_INT) == {1, 1, 0, 0, 7, 9}"),
      StartsWith(
          "test.gl:3:65: failed: glGetHistogram: bin 1, green (element 4): expected 7, got 0"));
  EXPECT_THAT(
      failure_of(
          "glGetHistogram(GL_HISTOGRAM, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5) == {0x21, 0x801}"),
      HasSubstr("bin 1, blue"));
  EXPECT_THAT(failure_of("glGetHistogram(GL_HISTOGRAM, 0, GL_RGBA, GL_BITMAP) == {0x6B}"),
              HasSubstr("bin 1, blue"));
  EXPECT_THAT(failure_of("glGetMinmax(GL_MINMAX, 0, GL_LUMINANCE, GL_FLOAT) == {0.5, 0.500002}"),
              HasSubstr("maximum, luminance"));
  EXPECT_EQ(failure_of("glGetMinmax(GL_MINMAX, 0, GL_LUMINANCE, GL_FLOAT) == {0.5, 0.5000009}"),
            "");
}

TEST(Expectation, FailsOnEveryKindOfDifference) {
  EXPECT_THAT(failure_of("glGetHistogram(GL_HISTOGRAM, 0, GL_RED, GL_INT) == {0}"),
              HasSubstr("expected 1 element, got 2"));
  EXPECT_THAT(failure_of("glGetHistogram(GL_HISTOGRAM, 0, GL_RED, GL_INT) == {_, 1}"),
              HasSubstr("expected _, got 0"));
  EXPECT_THAT(failure_of("glGetMinmax(GL_MINMAX, 0, GL_RED, GL_FLOAT) == {NAN, INFINITY}"),
              HasSubstr("expected NAN"));
  EXPECT_THAT(failure_of("glGetMinmax(0, 0, GL_RED, GL_INT) == {0}"),
              HasSubstr("the call raised GL_INVALID_ENUM"));
  EXPECT_THAT(failure_of("glGetError() == GL_INVALID_VALUE"),
              HasSubstr("expected GL_INVALID_VALUE, got GL_NO_ERROR"));
  EXPECT_THAT(failure_of("glIsEnabled(GL_MINMAX) == GL_FALSE"), HasSubstr("got GL_TRUE"));
  EXPECT_THAT(failure_of("glGetString(GL_VENDOR) == \"x\""), HasSubstr("got \"glimu\""));
}

TEST(Data, FilesAndImagesAreFoundBesideTheScript) {
  const Scratch scratch;
  scratch.write("in/x.raw", "\x01\x02\x03\x04");
  scratch.write("in/x.ppm", "P3 1 2 255  10 20 30  40 50 60");
  scratch.write("in/x.gl", R"(
      glDrawPixels(2, 1, GL_RED, GL_UNSIGNED_SHORT, file("x.raw"))
      glReadPixels(0, 0, 2, 1, GL_RED, GL_UNSIGNED_BYTE) == {2, 4}
      glDrawPixels(1, 2, GL_RGB, GL_UNSIGNED_BYTE, image("x.ppm"))
      glReadPixels(0, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE) == {40, 50, 60, 255, 10, 20, 30, 255}
      glDrawPixels(1, 2, GL_BLUE, GL_FLOAT, image("x.ppm"))
      glReadPixels(0, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE) == {0, 0, 60, 255, 0, 0, 30, 255})");
  const auto run = scratch.run("glimu run in/x.gl");
  EXPECT_EQ(run.status, 0) << run.err;
}

}  // namespace
}  // namespace glimu::test
