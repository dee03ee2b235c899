// Building other people's RTL: its ports, its errors, and never a stale build.
#include "rtl_copy.hpp"

namespace glimu::test {
namespace {

using ::testing::ContainsRegex;

// One case is enough to have the RTL built and run.
constexpr const char* kOneCase = " --level quick --shard 0/1000";

TEST(Build, ACompileErrorIsVerilatorsOwnMessage) {
  const Scratch scratch;
  write_rtl(scratch, "assign = 1;");
  const auto run = scratch.run("mv rtl 'my rtl' && glimu verify 'my rtl'");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, ContainsRegex("%Error: .*my rtl/glimu_top.v:[0-9]+:[0-9]+: syntax error"));
}

TEST(Build, SpacesDoNoHarmToIncludesOrToTheRtlsOwnMessages) {
  const Scratch scratch;
  write_rtl(scratch, "`include \"../beside/check.vh\"");
  scratch.write("beside/check.vh", "\ninitial $error(\"100%% wrong\");");
  const std::string verify = "cd 'my chip' && glimu verify --level quick --fail-fast rtl/*.v";
  const auto run = scratch.run(
      "mkdir 'my chip' && mv rtl/glimu_top.v 'rtl/the top.v' && mv rtl beside 'my chip' && " +
      verify);
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, ContainsRegex("my chip/.*beside/check.vh:2: .*100% wrong"));
  scratch.write("my chip/beside/check.vh", "))");
  EXPECT_THAT(scratch.run(verify).err, ContainsRegex("my chip/.*beside/check.vh:1:"));
}

TEST(Build, AnErrorDuringElaborationStopsIt) {
  const Scratch scratch;
  write_rtl(scratch, "if (LANES == 1) begin : guard $error(\"too few lanes\"); end");
  const auto run = scratch.run("glimu verify rtl");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, ContainsRegex("glimu_top.v:[0-9]+.*too few lanes"));
}

TEST(Build, ALibraryFileYieldsToASourceAndAMissingMemoryFileFails) {
  const Scratch scratch;
  write_rtl(scratch, "part u_part();");
  scratch.write("cells.v", "module part; endmodule");
  scratch.write("part.v",
                "module part; reg rom[0:1]; initial $readmemh(\"no.hex\", rom); endmodule");
  scratch.write("a.f", "-v cells.v rtl part.v// the real one");
  const auto run = scratch.run("glimu verify a.f --level quick --fail-fast");
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, ContainsRegex("no.hex.*file not found"));
}

TEST(Build, EachWrongPortHasAMessage) {
  const Scratch scratch;
  scratch.write("top.v",
                "module glimu_top(input aclk, aresetn, s_axis_tvalids, s_axis_tready, scan,"
                "  input [63:0] s_axis_tdata, input [2:0] s_axil_awprot, output irq); endmodule");
  const auto run = scratch.run("glimu verify top.v");
  EXPECT_EQ(run.status, 2);
  for (const char* message : {"port s_axis_tvalid is missing; is s_axis_tvalids meant?",
                              "port s_axis_tready must be an output",
                              "port s_axis_tdata has 64 bits, and must have 128", "--tie scan=0"}) {
    EXPECT_THAT(run.err, HasSubstr(message));
  }
  EXPECT_THAT(run.err, Not(ContainsRegex("awprot|irq")));
}

TEST(Build, TakesAnotherTopWithOtherParametersAndInputs) {
  const Scratch scratch;
  write_rtl(scratch, R"(
    initial if (KEY != 5 || `MODE != 6) $error("parameter or macro");
    always @(posedge aclk) if (mode != 9 || s_axil_arprot != 0) $error("tie");)");
  const std::string verify =
      "glimu verify rtl --top mine -G KEY=5 -D MODE=6" + std::string(kOneCase);
  const auto run = scratch.run(
      R"(sed -i -E 's/^module glimu_top #\(/module mine #(parameter KEY = 0,/; s/parameter (LANES|FRAC_BITS)/localparam \1/;)"
      R"( s/^\) \($/) (input [3:0] mode, input [2:0] s_axil_arprot, output spare,/' rtl/glimu_top.v && )" +
      verify + " --tie mode=4\\'b1001");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(scratch.run(verify + " --tie mode=16").err, HasSubstr("has 4 bits, too few for 16"));
}

TEST(Build, NoRouteRunsAStaleBuild) {
  const Scratch scratch;
  write_rtl(scratch, "`include \"extra.vh\"");
  scratch.write("inc/extra.vh", "// at first, nothing");
  const std::string verify = "glimu verify rtl -I inc" + std::string(kOneCase);
  EXPECT_THAT(scratch.run(verify).err, HasSubstr("Building"));
  const auto again = scratch.run("touch rtl/*.v && " + verify);
  EXPECT_EQ(again.status, 0);
  EXPECT_THAT(again.err, Not(HasSubstr("Building")));
  EXPECT_EQ(scratch.run("ls glimu-out/rtl-*/*.so | wc -l").out, "1\n") << "no tracing build";

  const auto copied = scratch.run(
      "mkdir copy && cp -r rtl inc glimu-out copy && cd copy && echo '))' >inc/extra.vh && "
      "glimu run --rtl glimu-out/rtl-* " +
      word(source("examples/sink.gl")));
  EXPECT_THAT(copied.err, HasSubstr("copy/inc/extra.vh:1:"));

  // The same size and time, and no Verilog.
  const auto edited = scratch.run(
      "cp -p inc/extra.vh old && sed -i 's|//|))|' inc/extra.vh && touch -r old inc/extra.vh && "
      "glimu run --rtl glimu-out/rtl-* " +
      word(source("examples/sink.gl")));
  EXPECT_EQ(edited.status, 2);
  EXPECT_THAT(edited.err, HasSubstr("extra.vh:1:"));
  EXPECT_EQ(scratch.run(verify).status, 2);
}

TEST(Build, ANewHeaderEarlierOnTheSearchPathIsNoticed) {
  const Scratch scratch;
  write_rtl(scratch, "`include \"extra.vh\"");
  scratch.write("rtl/extra.vh", "");
  scratch.write("a.f", "+incdir+later rtl");
  // Perl warns of a locale that is not installed.
  const std::string verify =
      "LANG=xx_XX.UTF-8 glimu verify a.f --config small" + std::string(kOneCase);
  EXPECT_EQ(scratch.run(verify).status, 0);
  scratch.write("later/extra.vh", "))");
  EXPECT_THAT(scratch.run(verify).err, HasSubstr("later/extra.vh:1:"));
}

TEST(Build, AHeaderThatDecidesWhatIsReadIsNoticed) {
  const Scratch scratch;
  write_rtl(scratch, "`ifdef CHECKS\n))\n`endif");
  scratch.write("rtl/config.v", "`include \"config.vh\"\n");
  scratch.write("rtl/config.vh", "");
  const std::string verify = "glimu verify rtl --config small" + std::string(kOneCase);
  EXPECT_EQ(scratch.run(verify).status, 0);
  scratch.write("rtl/config.vh", "`define CHECKS\n");
  EXPECT_EQ(scratch.run(verify).status, 2);
}

TEST(Build, LeavesNoToolAndNoFolderBehindWhenItIsKilled) {
  const Scratch scratch;
  write_rtl(scratch);
  scratch.write("slow", "#!/bin/sh\nsleep 100 & echo $! >\"$PIDS\"; wait\n");
  for (const std::string signal : {"TERM", "KILL"}) {
    const auto run = scratch.run(
        "chmod +x slow; mkdir -p tmp; rm -f pid; TMPDIR=$PWD/tmp PIDS=$PWD/pid CXX=$PWD/slow glimu "
        "verify rtl & "
        "until test -s pid; do sleep 0.1; done; ls tmp | wc -l; kill -" +
        signal +
        " $!; wait $!; "
        "for i in $(seq 100); do test -z \"$(ls tmp; tr -d '\\0' </proc/$(cat pid)/cmdline)\" && "
        "echo clean && break; sleep 0.1; done");
    EXPECT_EQ(run.out, "1\nclean\n") << signal;
  }
}

TEST(Build, TheExamplePassesFromItsListAndFromItsFolder) {
  const Scratch scratch;
  const Path example = source("examples/own-rtl");
  for (const std::string& sources :
       {"-F " + word(example / "unit.f"), word(example) + " --config tiny"}) {
    const auto run = scratch.run("glimu verify --timing auto --level quick " + sources);
    EXPECT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_THAT(run.out, HasSubstr("output=2,buffer=4,drain=2,response=1"));
  }
}

}  // namespace
}  // namespace glimu::test
