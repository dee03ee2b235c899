// The stages on the command line.
#include <nlohmann/json.hpp>

#include "image/image.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using namespace std::string_view_literals;

std::vector<int> samples(const Path& file) {
  const Image image = read_image(file);
  return {image.bytes.span().begin(), image.bytes.span().end()};
}

TEST(Configuration, FollowsTheScriptUnlessItIsGiven) {
  const Scratch scratch;
  const auto config_of = [&](const char* script) {
    scratch.write("a.gl", script);
    return nlohmann::json::parse(scratch.run("glimu run --json a.gl").out)["scripts"][0]["config"];
  };
  EXPECT_EQ(config_of("glMatrixMode(GL_TEXTURE) glPixelTransferf(GL_RED_SCALE, 2)"), "default");
  for (const char* script : {"glEnable(GL_SEPARABLE_2D)", "glMatrixMode(GL_COLOR)",
                             "glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 1)",
                             "glColorTableSGI(GL_COLOR_TABLE, GL_RGB, 0, GL_RED, GL_BYTE, {})"}) {
    EXPECT_EQ(config_of(script), "full") << script;
    const auto refused = scratch.run("glimu run --config default a.gl");
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, AllOf(HasSubstr("a.gl:1:1"), HasSubstr("--config full")));
  }
}

TEST(Configuration, ALineThatIsTooLongIsAnError) {
  EXPECT_THAT(problems("glEnable(GL_CONVOLUTION_2D)\nglReadPixels(0, 0, 2049, 1, GL_RED, GL_BYTE)",
                       {.unit = describe("hd")}),
              HasSubstr("lines of up to 2048 pixels"));
  EXPECT_EQ(problems("glEnable(GL_CONVOLUTION_2D)\n"
                     "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2049, 1, 0, GL_RED, GL_BYTE, NULL)",
                     {.unit = describe("hd")}),
            "");
}

TEST(Range, SaturationIsWarnedOfWhereItHappens) {
  const Scratch scratch;
  scratch.write("a.gl",
                "glPixelTransferf(GL_RED_SCALE, 100)\nglMatrixMode(GL_COLOR)\n"
                "glDrawPixels(1, 1, GL_RED, GL_FLOAT, {1.5})\nglScalef(2, 1, 1)\n"
                "glDrawPixels(1, 1, GL_RED, GL_FLOAT, {0.5})\n"
                "glDrawPixels(1, 1, GL_RED, GL_FLOAT, {1})\n"
                "glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 1, GL_RED, GL_FLOAT, {200})\n");
  const auto run = scratch.run("glimu run --json a.gl");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(
      nlohmann::json::parse(run.out)["scripts"][0]["warnings"].get<std::vector<std::string>>(),
      ElementsAre(StartsWith("a.gl:6:1: warning: a result of the colour matrix is beyond"),
                  StartsWith("a.gl:7:1: warning: a tap of the filter is beyond")));
}

TEST(ImageEffects, ComeInGlsOrderAndRowsAreWrittenFromTheTop) {
  const Scratch scratch;
  scratch.write("in.pgm", "P2 2 2 255  10 20  30 40");
  // Each pixel takes the one above it, which is then halved in green, and inverted.
  const auto run = scratch.run(
      "glimu image in.pgm --filter '1;0;0' --matrix 1,0,0,0,.5,0,0,0,0 --table invert --output "
      "out.png");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(samples(scratch / "out.png"),
              ElementsAre(245, 250, 255, 235, 245, 255, 245, 250, 255, 235, 245, 255));
}

TEST(ImageEffects, AnOutputKeepsSixteenBits) {
  const Scratch scratch;
  scratch.write("in.pgm", "P5 2 1 65535\n\x12\x34\x00\x01"sv);
  ASSERT_EQ(scratch.run("glimu image in.pgm --output out.png").status, 0);
  EXPECT_THAT(samples(scratch / "out.png"), ElementsAre(0x34, 0x12, 1, 0));
}

TEST(ImageEffects, ANamedTableHasAllTheLevelsThatFit) {
  const Scratch scratch;
  scratch.write("in.pgm", "P2 1 1 65535 16");
  ASSERT_EQ(scratch.run("glimu image in.pgm --table invert --output out.png").status, 0);
  // 4094 / 4095 is 0xFFEF.
  EXPECT_THAT(samples(scratch / "out.png"), ElementsAre(0xEF, 0xFF, 0xEF, 0xFF, 0xEF, 0xFF));
}

TEST(ImageEffects, EachMistakeIsNamed) {
  const Scratch scratch;
  scratch.write("in.png", "P2 1 1 255 0");
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"--filter blurr", "expected blur, box"},
           {"--filter '1,2;3'", "rows of equal length"},
           {"--filter 1/0", "not '1/0'"},
           {"--filter gaussian --config hd",
            "5 x 5 is larger than this configuration's largest, 3"},
           {"--filter 1,,2", "not '1,,2'"},
           {"--filter +-1", "not '+-1'"},
           {"--filter '1,1,1,1;' --config hd", "4 x 1 is larger"},
           {"--table 0,255", "from 0 to 1"},
           {"--output a.png --plot ./a.png", "the same file"},
           {"--matrix 1,2,3,4", "9 or 16 numbers"},
           {"--table 0,1,0", "a power of two"},
           {"--table heat --config small", "--config full"},
           {"--output out.jpg", "must end in .png"},
           {"--output ./in.png", "would replace the input"}}) {
    const auto run = scratch.run("glimu image in.png " + options);
    EXPECT_EQ(run.status, 2) << options;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

TEST(Diagnosis, NamesTheStageAndThePixelThatWentIn) {
  const Scratch scratch;
  const std::string rtl = word(with_bug("window-repeats-wrong-row").rtl_folder);
  const auto run =
      scratch.run("glimu run --rtl " + rtl + ' ' + word(source("examples/bugs/demo-stages.gl")));
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("4, at x 0, y 2: (0.6, 0.6, 0.6, 1)"));
  EXPECT_THAT(run.err, HasSubstr("stage      convolution;"));
  for (const char* group :
       {"-scale 0 (", "-table 1 (", "-convolution (", "-matrix (", "-counters ("})
    EXPECT_THAT(scratch.read("glimu-out/demo-stages.gtkw"), HasSubstr(group));
  EXPECT_EQ(scratch.run("glimu run --rtl " + rtl + " glimu-out/demo-stages.repro.gl").status, 1);
  EXPECT_EQ(scratch.run("glimu run glimu-out/demo-stages.repro.gl").status, 0);
}

}  // namespace
}  // namespace glimu::test
