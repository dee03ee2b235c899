// --options FILE.toml
#include <nlohmann/json.hpp>

#include "testing.hpp"

namespace glimu::test {
namespace {

constexpr const char* kRunOptions = R"(# Größe
scripts = ["one.gl"]
backend = "model"
json = true
config = "small"
parameter = ["LANES=2", "COUNTER_BITS=9"]
timing = "output=3"
)";

nlohmann::json run_with_options(const std::string& text, const std::string& typed = "") {
  const Scratch scratch;
  scratch.write("job/one.gl", "");
  scratch.write("two.gl", "");
  scratch.write("job/run.toml", text);
  const auto run = scratch.run("glimu run --options job/run.toml " + typed);
  EXPECT_EQ(run.status, 0) << run.err;
  auto scripts = nlohmann::json::parse(run.out).at("scripts");
  EXPECT_EQ(scripts.size(), 1);
  scripts[0].erase("seconds");
  return scripts[0];
}

TEST(OptionsFile, GivesOptionsWithPathsFromItsOwnFolder) {
  const auto run = run_with_options(kRunOptions);
  EXPECT_EQ(run.at("file"), "job/one.gl");
  EXPECT_EQ(
      run.at("parameters"),
      nlohmann::json({{"LANES", 2}, {"MAX_WIDTH", 256}, {"COUNTER_BITS", 9}, {"FRAC_BITS", 18}}));
  EXPECT_EQ(run.at("timing").at("output"), 3);
}

TEST(OptionsFile, TheCommandLineOverridesItNameByName) {
  const auto run = run_with_options(kRunOptions, "two.gl -GLANES=4 --config=wide --ignore-timing");
  EXPECT_EQ(run.at("file"), "two.gl");
  EXPECT_EQ(
      run.at("parameters"),
      nlohmann::json({{"LANES", 4}, {"MAX_WIDTH", 4096}, {"COUNTER_BITS", 9}, {"FRAC_BITS", 30}}));
  EXPECT_EQ(run.at("timing"), "ignored");
}

TEST(OptionsFile, ATypedProgramReplacesItsOwn) {
  const Scratch scratch;
  scratch.write("job.toml", "program = ['true', 'x']\nbackend = 'model'");
  EXPECT_EQ(scratch.run("glimu exec --options job.toml").status, 0);
  EXPECT_EQ(scratch.run("glimu exec --options job.toml -- false").status, 1);
}

TEST(OptionsFile, IsTheSameHoweverItWasSaved) {
  std::string windows = "\xEF\xBB\xBF", utf16 = "\xFF\xFE", latin1;
  for (const char letter : std::string_view(kRunOptions)) {
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
    utf16 += {letter, '\0'};
    latin1 += letter < 0 ? '\xF6' : letter;
  }
  for (const std::string& text : {windows, utf16, latin1})
    EXPECT_EQ(run_with_options(text), run_with_options(kRunOptions));
}

TEST(OptionsFile, EachMistakeHasItsPlaceAndCause) {
  for (const auto& [line, message] : std::map<std::string, std::string>{
           {"level = quick", "bad.toml:2:9: "},
           {"levle = 'quick'",
            "bad.toml:2:1: glimu verify has no option 'levle'; did you mean 'level'?"},
           {"level = 'fast'", "bad.toml:2:9: --level: fast not in"},
           {"level = ['quick']", "bad.toml:2:9: level takes one value"},
           {"jobs = 0", "bad.toml:2:8: --jobs: "},
           {"jobs = 1.5", "bad.toml:2:8: jobs takes a string or a whole number"},
           {"json = 'yes'", "bad.toml:2:8: json is a flag"},
           {"overtake = 2", "bad.toml:2:12: --overtake requires --ignore-timing"},
           {"parameter = ['LANES=1', 'FRAC_BITS=1']",
            "bad.toml:2:25: -G FRAC_BITS=1: FRAC_BITS must be"},
           {"sources = ['top.v']\nport = ['rst=b']",
            "bad.toml:3:9: --port rst=b: glimu_top has no port b"},
           {"plusarg = ['FOO']", "bad.toml:2:12: --plusarg: expected"},
           {"options = 'bad.toml'", "bad.toml:2:1: an options file can't name another"}}) {
    const Scratch scratch;
    scratch.write("top.v", "module glimu_top(input a); endmodule");
    scratch.write("bad.toml", "out = 'reports'\n" + line);
    const auto run = scratch.run("glimu verify --options bad.toml");
    EXPECT_EQ(run.status, 2) << line;
    EXPECT_THAT(run.err, StartsWith(message));
  }
}

TEST(OptionsFile, AMistakeLeavesNoEarlierVerdictBehind) {
  const Scratch scratch;
  scratch.write("reports/results.json", "{}");
  scratch.write("bad.toml", "out = 'reports'\nlevle = 'quick'");
  EXPECT_EQ(scratch.run("glimu verify --options bad.toml").status, 2);
  EXPECT_FALSE(exists(scratch / "reports/results.json"));
}

}  // namespace
}  // namespace glimu::test
