#include <nlohmann/json.hpp>

#include "waveform.hpp"

namespace glimu::test {
namespace {

Scratch::Run exec(const Scratch& scratch, const std::string& options, const std::string& programs,
                  const std::string& system = "egl") {
  const std::string command =
      "env WINDOW_SYSTEM=" + system + " glimu exec " + options + " -- " +
      word(built(system == "osmesa" ? "tests/osmesa_programs" : "tests/gl_programs")) +
      " --gtest_filter=" + programs;
  return scratch.run(system == "glx" ? with_display(command) : "DISPLAY= " + command);
}

class Systems : public ::testing::TestWithParam<const char*> {};

TEST_P(Systems, AreServedAndTheirRecordingsReplayElsewhere) {
  const Scratch scratch;
  const auto run = exec(scratch, "--record r.gl", "Program.*", GetParam());
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("PASSED  ] 27 tests"));
  EXPECT_THAT(run.err, Not(HasSubstr("warning")));

  const auto replay = scratch.run("mkdir moved && mv r.* moved && glimu run moved/*.gl");
  EXPECT_EQ(replay.status, 0) << replay.err;
  EXPECT_THAT(replay.err, Not(HasSubstr("warning")));
}

INSTANTIATE_TEST_SUITE_P(Exec, Systems, ::testing::Values("glx", "egl", "osmesa"));

TEST(Exec, RecordsARepeatedFrameOnceAndWhatWasReadAsAnExpectation) {
  const Scratch scratch;
  exec(scratch, "--record r.gl", "Program.DrawsAnOdd*");
  EXPECT_EQ(scratch.run("ls r.data | wc -l").out, "1\n");
  exec(scratch, "--record s.gl", "Program.ReadsALarge*");
  EXPECT_THAT(scratch.run("glimu run s.gl").err, HasSubstr("passed: 1 expectation"));
  const auto other = scratch.run("sed -i 's/{1, 1}/{1, 2}/' s.gl && glimu run s.gl");
  EXPECT_THAT(other.err, HasSubstr("pixel (0, 0), red (element 0): expected 102, got 153"));
}

TEST(Exec, DrawsWhatTheHardwareGivesEvenIfThatIsWrong) {
  const auto run = exec(
      Scratch(),
      "--config hd --backend rtl --rtl " + word(with_bug("window-repeats-wrong-row").rtl_folder),
      "Special.BlursAColumn");
  EXPECT_THAT(run.out, HasSubstr("Value of: column"));
  EXPECT_EQ(exec(Scratch(), "", "Special.BlursAColumn").status, 0);
}

struct Case {
  const char* name;
  const char* flags = "-lGL -lX11";
  const char* command = "./a.out";
};

class Cases : public ::testing::TestWithParam<Case> {};

TEST_P(Cases, GetTheExpectedResults) {
  const auto [name, flags, command] = GetParam();
  const auto run =
      Scratch().run("cc " + word(source("tests/exec/cases") / name) + ".c " + flags +
                    " -pthread -lm && " + with_display(std::string("glimu exec -- ") + command));
  EXPECT_THAT(run.out, HasSubstr("all right")) << run.err;
  EXPECT_THAT(run.err, HasSubstr("RTL and model match"));
  EXPECT_THAT(run.err, Not(HasSubstr("warning")));
}

INSTANTIATE_TEST_SUITE_P(
    Exec, Cases,
    ::testing::Values(Case{"abgr"}, Case{"color_matrix"}, Case{"destroy_current"},
                      Case{"list_nested"}, Case{"pack_immutable"}, Case{"read_attachment"},
                      Case{"wrapped_call"}, Case{"x_font"}, Case{"egl", "-lEGL"},
                      Case{"wrapped_call", "-DON_OSMESA -lOSMesa"},
                      Case{"plain", "-fsanitize=address -lGL -lX11",
                           "env ASAN_OPTIONS=detect_leaks=0 stdbuf -o0 ./a.out"},
                      Case{"plain", "-lGL -lX11", "faketime 2020-01-01 ./a.out"},
                      Case{"plain", "-lGL -lX11", "sh -c '(sleep 1; ./a.out) & exit'"}));

TEST(Exec, ShowsALeakCheckerNoLeak) {
  const Scratch scratch;
  const auto run = scratch.run("cc -fsanitize=address " + word(source("tests/exec/cases/egl.c")) +
                               " -lEGL -lm && glimu exec -- ./a.out");
  EXPECT_THAT(run.err, HasSubstr("RTL and model match"));
  EXPECT_THAT(run.err, Not(HasSubstr("announce_presence")));
}

TEST(Exec, GivesUpOnADaemonThatMakesNoContext) {
  const auto run = Scratch().run("glimu exec -- sh -c 'sleep 60 & echo $! >pid'; kill $(cat pid)");
  EXPECT_EQ(run.status, 0) << "it was still running";
  EXPECT_THAT(run.err, HasSubstr("sh left processes behind"));
}

TEST(Exec, StartsNoUnitForAProgramThatUsesNoStage) {
  const auto run = exec(Scratch(), "", "Special.LeavesEveryStageIdle");
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(run.err, HasSubstr("no imaging call reached the unit"));
}

TEST(Exec, RunsTheViewer) {
  const auto run = Scratch().run(
      with_display("glimu exec --backend untimed -- " + word(built("tests/viewer")) + " fmt 2"));
  EXPECT_THAT(run.out, HasSubstr("f: emboss, m: sepia, t: negative"));
  EXPECT_THAT(run.err, HasSubstr("524,288 pixels"));
}

TEST(Exec, TheProgramsFailWithoutGlimu) {
  EXPECT_EQ(Scratch()
                .run(with_display(word(built("tests/gl_programs")) +
                                  " --gtest_filter=Program.PushesAndPopsTheEnables"))
                .status,
            1);
}

TEST(Exec, SaysOnceWhatIsNotServed) {
  const auto run = exec(Scratch(), "", "Special.UsesWhatIsNotServed");
  EXPECT_EQ(run.status, 0) << run.out;
  for (const char* warning :
       {"glDrawPixels has a format", "glTexImage2D stores floats", "glReadPixels stores floats",
        "glTextureSubImage2DEXT", "a factor of the post-color-matrix"}) {
    EXPECT_THAT(run.err, HasSubstr(warning));
    EXPECT_EQ(run.err.find(warning), run.err.rfind(warning)) << warning;
  }
}

TEST(Exec, ACrashLosesNeitherRecordingNorWaves) {
  const Scratch scratch;
  EXPECT_EQ(exec(scratch, "--config default --record r.gl --wave w.fst", "Special.Crashes").status,
            128 + SIGKILL);
  EXPECT_THAT(scratch.read("r.gl"), HasSubstr("GL_INT) == {2, 0, 1, 1, 0, 0, 0, 0}"));
  EXPECT_THAT(Waveform(scratch / "w.fst").at("gl.call", 50),
              StartsWith("glHistogram(GL_HISTOGRAM,"));
}

TEST(Exec, AMismatchEndsTheProgramAndExplainsItself) {
  const Scratch scratch;
  const std::string rtl = "--rtl " + word(with_bug("missing-forwarding").rtl_folder);
  const auto run = exec(scratch, rtl + " --record r.gl --wave w.fst", "Special.Crashes");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("r.gl:7:1: mismatch: COUNT[bin 0, red] first goes wrong at this "
                                 "pixel\n  call       glDrawPixels(4, 1,"));
  EXPECT_EQ(scratch.run("glimu run glimu-out/gl_programs.repro.gl " + rtl).status, 1);
  EXPECT_EQ(scratch.run("glimu run r.gl " + rtl).status, 1);
}

TEST(Exec, ReturnsTheProgramsStatusAndLeavesItsArguments) {
  const Scratch scratch;
  const auto run =
      scratch.run("glimu exec -- sh -c 'echo \"$@\"; exit 7' sh --json '[a,b]' '' -- x");
  EXPECT_EQ(run.status, 7);
  EXPECT_EQ(run.out, "--json [a,b]  -- x\n");
  EXPECT_EQ(nlohmann::json::parse(scratch.run("glimu exec --json -- echo noise").out)["rules"],
            "spec");
}

}  // namespace
}  // namespace glimu::test
