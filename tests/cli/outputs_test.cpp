// Output files are never lost silently, never overwrite an input, and never leave a stale pass.
#include <nlohmann/json.hpp>

#include "waveform.hpp"

namespace glimu::test {
namespace {

class OutputFiles : public ::testing::Test {
 protected:
  OutputFiles() {
    scratch.write("a.pgm", kImage);
    scratch.write("good.gl", "glGetError()");
    scratch.write("bad.gl", "glGetError() == 1");
    scratch.write("slow.gl", "glimuStream(60000000000, {0, 0, 0, 0})");
  }

  void expect_refusal(const std::string& command, const std::string& words) const {
    const auto run = scratch.run(command);
    EXPECT_EQ(run.status, 2) << command;
    EXPECT_THAT(run.err, HasSubstr(words)) << command;
  }

  static constexpr const char* kImage = "P5 2 2 255 abcd";
  const Scratch scratch;
};

TEST_F(OutputFiles, AFullDiskIsNamedAndLeavesNoFile) {
  for (const std::string option : {"--wave w.fst", "--wave w.vcd", "--plot w.svg"}) {
    expect_refusal("ulimit -f 2; glimu image a.pgm " + option, option.substr(7) + ": cannot write");
    EXPECT_EQ(scratch.run("ls -A | grep -e ^w -e part").out, "");
  }
  for (const std::string command : {"image a.pgm", "image a.pgm --json", "run good.gl", "--version",
                                    "--help", "regress good.gl", "image a.pgm --width 4096 --json"})
    expect_refusal("glimu " + command + " >/dev/full", "standard output");
}

TEST_F(OutputFiles, NoneReplacesAnInput) {
  scratch.write("in/x.gl", "glDrawPixels(1, 1, GL_RED, GL_BYTE, file(\"../data.vcd\"))");
  scratch.write("data.vcd", "1");
  ASSERT_EQ(scratch.run("ln -s a.pgm s.fst; ln a.pgm h.gtkw; ln -s in/x.gl r.xml").status, 0);
  for (const std::string command :
       {"image a.pgm --plot ./in/../a.pgm", "image a.pgm --wave s.fst", "image a.pgm --wave h.fst",
        "run in/x.gl --wave data.vcd", "regress in --junit in/x.gl", "regress in --junit r.xml",
        "regress in --junit data.vcd", "exec --record a.pgm -- cat a.pgm"}) {
    expect_refusal("glimu " + command, "would replace");
    EXPECT_EQ(
        scratch.read("a.pgm") + scratch.read("data.vcd") + scratch.read("in/x.gl").substr(0, 2),
        kImage + std::string("1gl"));
  }
  expect_refusal("glimu image a.pgm --plot w.gtkw --wave w.fst", "name the same file");
}

TEST_F(OutputFiles, AnInterruptedRunLeavesItsWaves) {
  const auto run =
      scratch.run("timeout --preserve-status -s INT 0.5 glimu run slow.gl --wave w.fst");
  EXPECT_EQ(run.status, 128 + SIGINT);
  EXPECT_THAT(run.err, Not(HasSubstr("passed")));
  EXPECT_THAT(Waveform(scratch / "w.fst").at("gl.call", 110), StartsWith("glimuStream("));
  EXPECT_EQ(scratch.run("ls -A | grep part").out, "");
}

TEST_F(OutputFiles, OnlyOtherShardsMayShareABusyFolder) {
  const auto beside = [&](const std::string& first, const std::string& second) {
    return scratch.run("rm -rf glimu-out; glimu regress slow.gl good.gl " + first +
                       " & until test -s glimu-out/shard-0.jsonl; do sleep 0.02; done; "
                       "glimu regress " +
                       second + "; status=$?; kill $!; wait; exit $status");
  };
  EXPECT_THAT(beside("", "good.gl").err, HasSubstr("another run is using this folder"));
  EXPECT_EQ(beside("--shard 0/2", "good.gl").status, 2);
  EXPECT_EQ(beside("--shard 0/2", "good.gl --shard 0/2").status, 2);
  EXPECT_EQ(beside("--shard 0/2", "slow.gl good.gl --shard 1/2").status, 0);
}

TEST_F(OutputFiles, ARunThatGoesWrongLeavesNoStalePass) {
  for (const std::string command : {"regress gone.gl", "regress good.gl --seeds many",
                                    "verify gone.v", "regress good.gl >/dev/full"}) {
    ASSERT_EQ(scratch.run("glimu regress good.gl --junit r.xml && test -s r.xml").status, 0);
    EXPECT_EQ(scratch.run("glimu " + command + " --junit r.xml").status, 2);
    EXPECT_FALSE(exists(scratch / "r.xml") || exists(scratch / "glimu-out/junit.xml")) << command;
  }
}

TEST_F(OutputFiles, AShardThatCannotStartIsMissing) {
  scratch.run("for i in 0 1; do glimu regress good.gl good.gl --shard $i/2; done");
  ASSERT_EQ(scratch.run("glimu merge glimu-out").status, 0);
  EXPECT_EQ(scratch.run("glimu regress good.gl good.gl --shard 0/2 --jobs 0").status, 2);
  EXPECT_THAT(scratch.run("glimu merge glimu-out").out, HasSubstr("unfinished shards: 0\n"));
  EXPECT_EQ(
      scratch.run("rm glimu-out/shard*; glimu merge glimu-out; test -s glimu-out/junit.xml").status,
      0)
      << "reports that can't be made again are kept";
}

TEST_F(OutputFiles, AFolderHidesNoScript) {
  ASSERT_EQ(scratch
                .run("mkdir in far; cp good.gl in/B.GL; cp bad.gl far; ln -s ../far in/link; "
                     "ln -s . in/loop; ln -s gone in/c.gl; ln -s gone in/folder")
                .status,
            0);
  const auto run = scratch.run("glimu regress in --out far");
  EXPECT_THAT(run.out, HasSubstr("1 of 3 cases passed"));
  for (const char* words :
       {"in/link/bad.gl failed", "in/c.gl error", "in/folder: warning: not run"})
    EXPECT_THAT(run.err, HasSubstr(words));
}

TEST_F(OutputFiles, LongAndLatin1NamesWork) {
  const std::string longest(251, 'n');
  EXPECT_EQ(
      scratch.run("glimu image a.pgm --plot " + longest + ".svg --wave " + longest + ".fst").status,
      0);
  EXPECT_TRUE(exists(scratch / (longest + ".svg")) && exists(scratch / (longest + ".fst")));
  for (const std::string& name : {longest + "n.gl", std::string("caf\xE9\x85.gl")}) {
    scratch.write(name, "glGetError() == 1");
    EXPECT_EQ(scratch.run("glimu regress " + word(name)).status, 1);
    const auto failure = nlohmann::json::parse(scratch.read("glimu-out/results.json"))["cases"][0];
    EXPECT_TRUE(exists(scratch / "glimu-out" / failure["files"]["report"].get<std::string>()));
    EXPECT_EQ(scratch.run(failure["rerun"]).status, 1) << failure["rerun"];
  }
}

TEST_F(OutputFiles, TheChartFitsTheTerminalAndItsLocale) {
  EXPECT_EQ(
      scratch.run("COLUMNS=30 LC_ALL=C glimu image a.pgm | LC_ALL=C grep -c -E '.{31}|[^ -~]'").out,
      "0\n");
  EXPECT_THAT(scratch.run("LC_ALL=C.UTF-8 glimu image a.pgm --plot a.svg").out, HasSubstr("█"));
  for (const char* label : {">Histogram of a.pgm<", ">bin<", ">pixels<"})
    EXPECT_THAT(scratch.read("a.svg"), HasSubstr(label));
}

TEST_F(OutputFiles, TheReportSaysWhatWasRunAndGroupsFailures) {
  scratch.run(
      "cp bad.gl worse.gl; glimu regress bad.gl worse.gl --first-seed 7 --seeds 2 --config small");
  for (const char* words : {"<td class=n>2<td>glGetError does not give", "<th>Seeds<td>7 to 8",
                            "<th>Configuration<td>small", "<th>Version<td>glimu 1.", "<th>RTL<td>"})
    EXPECT_THAT(scratch.read("glimu-out/report.html"), HasSubstr(words));
}

TEST_F(OutputFiles, TheWavesOpenOnTheFirstPixel) {
  ASSERT_EQ(scratch.run("glimu image a.pgm --wave w.fst").status, 0);
  const Cycle start = std::stoul(scratch.run("sed -n 's/^.timestart. //p' w.gtkw").out) / 10;
  const Waveform waves(scratch / "w.fst");
  EXPECT_THAT(waves.at("gl.call", start + 5), StartsWith("glDrawPixels("));
}

}  // namespace
}  // namespace glimu::test
