#include <nlohmann/json.hpp>

#include "testing.hpp"

namespace glimu::test {
namespace {

using Json = nlohmann::json;

class CommandLine : public ::testing::Test {
 protected:
  CommandLine() { scratch.write("four.pgm", "P2 2 2 255  0 128 254 255"); }

  Json image(const std::string& options) {
    const auto run = scratch.run("glimu image four.pgm --json " + options);
    EXPECT_EQ(run.status, 0) << run.err;
    return Json::parse(run.out);
  }

  Scratch scratch;
};

TEST_F(CommandLine, ImageGivesTheSpecifiedKeys) {
  const Json json = image("--width 2");
  EXPECT_EQ(json["pixels"], 4);
  EXPECT_EQ(json["match"], true);
  EXPECT_EQ(json["histogram"], Json::parse(R"({"luminance": [1, 3]})"));
  EXPECT_EQ(json["min"]["luminance"], 0.0);
  EXPECT_EQ(json["max"]["luminance"], 1.0);
  EXPECT_EQ(image("--width 1 --format GL_RGBA")["histogram"],
            Json::parse(R"({"red": [4], "green": [4], "blue": [4], "alpha": [4]})"));
}

TEST_F(CommandLine, TheBackEndsAgreeOnCycles) {
  const Json rtl = image("--backend rtl");
  EXPECT_FALSE(rtl.contains("match"));
  EXPECT_EQ(image("--backend model")["cycles"], rtl["cycles"]);
  EXPECT_EQ(image("")["cycles"], rtl["cycles"]);
  EXPECT_FALSE(image("--backend untimed").contains("cycles"));
  EXPECT_LE(image("--format GL_RGBA")["cycles"], 4 + 12000);
}

TEST_F(CommandLine, TheManRulesComeWithANote) {
  const Json man = image("")["histogram"]["luminance"];
  const Json spec = image("--rules spec")["histogram"]["luminance"];
  EXPECT_THAT((std::vector<int>{man[128], man[129], man[255], spec[128], spec[254], spec[255]}),
              ElementsAre(0, 1, 2, 1, 1, 1));
  EXPECT_THAT(scratch.run("glimu image four.pgm").err, HasSubstr("bin 128 empty"));
  EXPECT_EQ(scratch.run("glimu image four.pgm --rules spec").err, "");
}

TEST_F(CommandLine, ThePlotIsXmlWhateverTheImageIsCalled) {
  const auto run = scratch.run(
      "cp four.pgm '<a&b>' && glimu image '<a&b>' --plot p.svg >/dev/null && "
      "python3 -c \"import xml.etree.ElementTree as t; "
      "print(t.parse('p.svg').find('{*}title').text)\"");
  EXPECT_EQ(run.out, "Histogram of <a&b>\n");
}

TEST_F(CommandLine, ASaturatedCounterIsReported) {
  scratch.write("flat.pgm", "P5 1000 132 255\n" + std::string(132'000, 'x'));
  EXPECT_THAT(scratch.run("glimu image flat.pgm --config small").err,
              HasSubstr("929 pixels went uncounted"));
}

TEST_F(CommandLine, RunPrintsResultsAndWarnsOfErrors) {
  scratch.write("x.gl", "glMinmax(0, 0, 0)\nglReadPixels(2, 0, 2, 1, GL_RED, GL_BYTE)");
  const auto run = scratch.run("glimu run x.gl --size 3x1");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.out, "glReadPixels(2, 0, 2, 1, GL_RED, GL_BYTE) == {0, 0}\n");
  EXPECT_THAT(run.err, StartsWith("x.gl:1:1: warning: glMinmax raised GL_INVALID_ENUM"));
  EXPECT_EQ(
      Json::parse(scratch.run("glimu run x.gl --json").out)["scripts"][0]["results"][0]["result"],
      "{0, 0}");
}

TEST_F(CommandLine, AWrongExpectationExits1) {
  scratch.write("wrong.gl", "glIsEnabled(GL_MINMAX) == GL_TRUE");
  scratch.write("right.gl", "glIsEnabled(GL_MINMAX) == GL_FALSE");
  EXPECT_EQ(scratch.run("glimu run wrong.gl right.gl").status, 1);
}

TEST_F(CommandLine, BadUsageAndBadInputExit2) {
  scratch.write("bad.gl", "glEnable(");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "subcommand"},
           {"run bad.gl", "bad.gl:1:10: error"},
           {"run none.gl", "none.gl: cannot read"},
           {"run .", ".: cannot read"},
           {"run bad.gl --size 0x5", "--size"},
           {"image bad.gl", "bad.gl: byte 0: not a PNG"},
           {"image four.pgm --width 6", "not a power of two"},
           {"image four.pgm --width 512 --config small", "largest, 256"},
           {"image four.pgm --format GL_BGR", "not a histogram format"},
           {"image four.pgm --backend fast", "--backend"},
           {"image four.pgm --plot no/p.svg", "no/p.svg: cannot write"},
           {"image four.pgm --wave w.fst --backend model", "needs the RTL"},
           {"image four.pgm --rtl .", "is missing"},
           {"regress --seeds -1", "--seeds"},
           {"regress nowhere", "no such script or folder"},
           {"exec -- ./nothing", "./nothing: cannot run"}}) {
    const auto run = scratch.run("glimu " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message)) << arguments;
  }
}

TEST(Registers, TheCheckFailsOnAStaleMap) {
  const Scratch scratch;
  const std::string check =
      "python3 " + word(source("scripts/generate_registers.py")) + " --check --root .";
  scratch.run("cp -r " + word(source("rtl")) + ' ' + word(source("model")) + ' ' +
              word(source("docs")) + " .");
  EXPECT_EQ(scratch.run(check).status, 0);
  EXPECT_THAT(scratch.run("sed -i s/0x10C/0x110/ rtl/registers.toml; " + check).err,
              HasSubstr("glimu_registers.v is stale"));
}

}  // namespace
}  // namespace glimu::test
