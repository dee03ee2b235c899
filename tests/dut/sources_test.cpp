// Which files a design is built from, and what glimu does where Verilator alone can't build it.
#include <fstream>

#include "reading.hpp"
#include "support/errors.hpp"

namespace glimu::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ContainsRegex;
using ::testing::UnorderedElementsAre;

class Sources : public ::testing::Test {
 protected:
  void write(const std::map<std::string, std::string>& files) {
    for (const auto& [name, text] : files) scratch_.write(name, text + '\n');
  }

  Built read(const Words& words) { return read_in(scratch_, words); }

  std::string error_of(const Words& words) try {
    read(words);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }

  Scratch scratch_;
};

std::string module(const std::string& name, const std::string& body = "") {
  return "module " + name + ";\n" + body + "\nendmodule";
}

std::string show(const std::string& mark) { return "initial $display(\"@" + mark + "@\");\n"; }

std::string choice(const std::string& macro) {
  return "`ifdef " + macro + "\n" + show("with") + "`else\n" + show("without") + "`endif\n";
}

TEST_F(Sources, AFolderGivesOnlyWhatTheTopReaches) {
  write({{"rtl/top.v", module("top",
                              "part u(); /* bench */ reg memory[0:1];\n"
                              "if (1) begin : a used u(); end else begin : b unused u(); end\n"
                              "`ifdef XILINX\n vendor v();\n`endif")},
         {"rtl/sub/part.v", module("part")},
         {"rtl/sub/cells.v", module("used")},
         {"rtl/junk.v", "`include \"gone.vh\"\n" + module("unused") + ' ' + module("vendor") + ' ' +
                            module("memory")},
         {"rtl/fragment.sv", "parameter mode_t MODE = BARE;"},
         {"rtl/tb/bench.sv", module("bench", "top u(); initial #1 $finish;")}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.files, UnorderedElementsAre("rtl/top.v", "rtl/sub/part.v", "rtl/sub/cells.v"));
  EXPECT_THAT(built.warnings, IsEmpty());
}

TEST_F(Sources, AFoldersModuleWinsOverOneThatVerilatorFindsByItself) {
  write({{"rtl/top.v", module("top", "if (1) begin : a part u(); other v(); end")},
         {"rtl/part.v", module("part", show("part")) + ' ' + module("other", show("other"))},
         {"part.v", module("part", show("stale"))},
         {"sim/other.v", module("other", show("stale"))}});
  EXPECT_THAT(read({"rtl", "-I", "sim"}).marks, UnorderedElementsAre("part", "other"));
}

TEST_F(Sources, PackagesComeBeforeTheirUsers) {
  write({{"rtl/a_top.sv", module("top", "import y::*;")},
         {"rtl/deep/y.sv", "package y; localparam A = z::B; endpackage"},
         {"rtl/z.sv", "package z; localparam B = 1; endpackage"}});
  EXPECT_THAT(read({"rtl"}).warnings, IsEmpty());
  if (scratch_.run("verilator --lint-only -Wno-fatal rtl/a_top.sv rtl/deep/y.sv rtl/z.sv").status ==
      0)
    GTEST_SKIP() << "this Verilator takes packages in any order";
  EXPECT_THAT(read({"rtl/a_top.sv", "rtl/deep/y.sv", "rtl/z.sv"}).warnings,
              ElementsAre(ContainsRegex("y.sv is read before .*a_top.sv"),
                          ContainsRegex("z.sv is read before .*y.sv")));
}

TEST_F(Sources, OneRepairBringsNoOtherWithIt) {
  write({{"rtl/top.v",
          "`include \"near.vh\"\n" + module("top", choice("SIM") + "`ifdef TRACE\n`LOG\n`endif")},
         {"rtl/near.vh", ""},
         {"bench.v", "`define SIM\n`define LOG"}});
  const Built built = read({"rtl/top.v", "bench.v"});
  EXPECT_THAT(built.marks, ElementsAre("without"));
  EXPECT_THAT(built.warnings, ElementsAre(HasSubstr("near.vh")));
  EXPECT_THAT(read({"rtl/top.v", "bench.v", "-D", "TRACE"}).warnings,
              Contains(ContainsRegex("bench.v is read before .*top.v, which needs its macro LOG")));
}

TEST_F(Sources, TheShallowerOfTwoDefinitionsWins) {
  write({{"rtl/z.v", module("top", show("new"))}, {"rtl/old/a.v", module("top", show("old"))}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.marks, ElementsAre("new"));
  EXPECT_THAT(built.warnings, ElementsAre(HasSubstr("rtl/old/a.v")));
  EXPECT_THAT(read({"rtl/old/a.v", "rtl/z.v"}).warnings,
              ElementsAre(ContainsRegex("top is defined in .*a.v and in .*z.v; the first")));

  write({{"rtl/y.v", module("top")}});
  EXPECT_THAT(error_of({"rtl"}), HasSubstr("at equal depth"));
}

TEST_F(Sources, AFileThatIsReadForOneModuleDoesNotBringTheLoserOfAnother) {
  write({{"rtl/top.v", module("top", "helper h(); if (1) begin : g part u(); end")},
         {"rtl/part.v", module("part", show("new"))},
         {"rtl/old/cells.v", module("helper") + ' ' + module("part", show("old"))}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.marks, ElementsAre("new"));
  EXPECT_THAT(built.warnings, Contains(HasSubstr("old/cells.v; the first is used")));
}

TEST_F(Sources, AFileWithoutModulesStandsForWhatItIncludes) {
  write({{"rtl/top.sv", module("top", "part u(); made v(); \\odd$1 w(); word_t x;")},
         {"rtl/imports.sv", "import p::*;"},
         {"rtl/packages.sv", "`include \"p.svh\""},
         {"rtl/p.svh", "package p; typedef logic word_t; endpackage"},
         {"rtl/part.v", "`include \"part.vh\""},
         {"rtl/part.vh", module("part", show("part"))},
         {"rtl/cells.v", module("\\odd$1 ", show("odd"))},
         {"rtl/names.v", "`define NAME made\n" + module("`NAME", show("made"))},
         {"rtl/sva.sv", "`include \"binds.svh\""},
         {"rtl/binds.svh",
          "`define DUT top\n" + module("checks", show("checked")) + " bind `DUT checks c();"}});
  EXPECT_THAT(read({"rtl"}).marks, UnorderedElementsAre("part", "odd", "made", "checked"));
}

TEST_F(Sources, AFileThatIncludesAModuleIsNotReadIfTheDesignHasItsOwn) {
  const auto guarded = [](const std::string& mark) {
    return "`ifndef G\n`define G\n" + module("part", show(mark)) + "\n`endif";
  };
  write({{"rtl/src/top.v", "`include \"part.vh\"\n" + module("top", "part u();")},
         {"rtl/src/part.vh", guarded("real")},
         {"rtl/stub.vh", guarded("stub")},
         {"rtl/stubs.v", "`include \"stub.vh\""},
         {"rtl/others.v", "`include \"stub.vh\""}});
  EXPECT_THAT(read({"rtl"}).marks, ElementsAre("real"));
}

TEST_F(Sources, NoGuessHidesATypo) {
  write({{"rtl/top.sv", "`include \"types.sv\"\n" + module("top", "word_t w = typo;")},
         {"rtl/types.sv", "typedef logic word_t;"},
         {"rtl/scratch.sv", "import uvm_pkg::*;"}});
  EXPECT_THAT(error_of({"rtl"}), AllOf(HasSubstr("'typo'"), Not(HasSubstr("uvm"))));
}

TEST_F(Sources, AnErrorComesWithTheRepairsThatLedToIt) {
  write({{"rtl/top.sv", module("top", "word_t w = 0; wire x = typo;")},
         {"rtl/types.sv", "typedef logic word_t;"}});
  EXPECT_THAT(error_of({"rtl"}), AllOf(HasSubstr("'typo'"), HasSubstr("types.sv defines word_t")));
}

TEST_F(Sources, AnOptionsValueIsNoSource) {
  write({{"a.f", "--Mdir sim -CFLAGS -Iinc --x-assign fast +define+A top.v"},
         {"sim/tb.sv", module("tb")},
         {"fast/x.sv", module("x")},
         {"top.v", module("top", choice("A"))}});
  EXPECT_THAT(read({"a.f"}).marks, ElementsAre("with"));
  write({{"a.f", "--no-timing sim top.v"}, {"top.v", module("top", "tb u();")}});
  EXPECT_THAT(read({"a.f"}).files, Contains("sim/tb.sv"));
}

TEST_F(Sources, OfTwoPackagesWithOneNameTheFirstIsUsed) {
  write({{"a.sv", "package p; localparam A = 1; endpackage"},
         {"b.sv", "\npackage p; localparam A = 2; endpackage : p\n" + module("part")},
         {"top.sv", module("top", "part u(); if (p::A == 1) " + show("first"))}});
  for (const char* second : {"b.sv", "a.sv"}) {
    const Built built = read({"a.sv", second, "b.sv", "top.sv"});
    EXPECT_THAT(built.marks, ElementsAre("first"));
    EXPECT_THAT(built.warnings, Contains(ContainsRegex("p is defined in .*a.sv and in .*b.sv")));
  }
}

TEST_F(Sources, AnIncludeIsTheOneBesideItsUserOrElseTheNearest) {
  const std::string include = "`include \"defs.vh\"";
  write({{"rtl/top.v", module("top", "a u(); b v();\n" + include)},
         {"rtl/defs.vh", show("top")},
         {"rtl/a/src/a.v", module("a", include)},
         {"rtl/a/inc/defs.vh", show("a")},
         {"rtl/b/b.v", module("b", "`define NAME \"own.vh\"\n`include `NAME")},
         {"rtl/b/own.vh", include},
         {"rtl/b/defs.vh", show("b")}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.marks, UnorderedElementsAre("top", "a", "b"));
  EXPECT_EQ(built.warnings.size(), 4);
  write({{"rtl/b/b.v", module("b", "`define GET(name) `include name\n`GET(\"own.vh\")")}});
  EXPECT_THAT(read({"rtl"}).marks, UnorderedElementsAre("top", "a", "b"));
}

TEST_F(Sources, AnIncludeThatMayMeanTwoFilesIsAnError) {
  write({{"rtl/top.v", module("top", "`include \"defs.vh\"")},
         {"rtl/backup/defs.vh", show("old")},
         {"rtl/inc/defs.vh", show("new")}});
  EXPECT_THAT(error_of({"rtl"}), HasSubstr("choose a folder with -I"));
  const Built built = read({"rtl", "-I", "rtl/inc"});
  EXPECT_THAT(built.marks, ElementsAre("new"));
  EXPECT_THAT(built.warnings, IsEmpty());
}

TEST_F(Sources, AFileOfMacrosIsReadOnlyIfTheDesignAsksForOne) {
  write({{"rtl/top.v", module("top", "`include \"rtl/test.vh\"\n`ifdef FAST\n`FAST\n`endif")},
         {"rtl/test.vh", choice("BIG")},
         {"rtl/settings.v", "`define BIG"},
         {"rtl/other.v", "`define OTHER\n)))"},
         {"rtl/tb/defines.sv", "`define FAST"},
         {"rtl/unused.sv", "`define BIG\npackage unused; endpackage"},
         {"rtl/smoke.sv", "class smoke extends base; endclass"},
         {"rtl/cell.v", "`protected\nxyzzy\n`endprotected"}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.marks, ElementsAre("with"));
  EXPECT_THAT(built.warnings,
              ElementsAre(ContainsRegex("settings.v defines BIG, which .*test.vh .* read first"),
                          ContainsRegex("unused.sv defines BIG, .* left out"),
                          ContainsRegex("defines.sv defines FAST, which .*top.v .* left out")));
}

TEST_F(Sources, DeclarationsOutsideAnyModuleAreFoundInAFolder) {
  write({{"rtl/top.sv", module("top", "word_t w; wire [WIDTH:0] x;")},
         {"rtl/types.sv", "typedef logic [3:0] word_t;"},
         {"rtl/width.sv", "localparam WIDTH = 3;"}});
  EXPECT_THAT(read({"rtl"}).warnings, ElementsAre(HasSubstr("types.sv"), HasSubstr("width.sv")));
}

TEST_F(Sources, BoundChecksAreKeptUnlessTheyAreATestbenchOrDoNotBuild) {
  write({{"rtl/top.v", module("top", choice("SIM"))},
         {"rtl/checks.sv",
          "`define SIM\n" + module("checks", show("checked")) + "\nbind top checks u();"},
         {"rtl/broken.sv", "import uvm_pkg::*; bind top checks v();"},
         {"rtl/tb.sv", module("tb", "bind top checks w(); initial $finish;")}});
  const Built built = read({"rtl"});
  EXPECT_THAT(built.marks, UnorderedElementsAre("without", "checked"));
  EXPECT_THAT(built.warnings, ElementsAre(ContainsRegex("broken.sv .* left out"),
                                          ContainsRegex("checks.sv .* is read"),
                                          ContainsRegex("tb.sv .* left out")));
}

TEST_F(Sources, AMacroThatASourceReplacesIsAWarning) {
  write({{"a.f", "-Wno-REDEFMACRO +define+A=1+B=1+C=1"},
         {"top.v", "`ifdef A\n`define A 2\n`endif\n`undef B\n`ifndef C\n`define C 2\n`endif\n" +
                       module("top")}});
  EXPECT_THAT(read({"a.f", "top.v"}).warnings,
              ElementsAre(ContainsRegex("macro A .*top.v"), ContainsRegex("macro B .*top.v")));
}

TEST_F(Sources, AMissingTopSuggestsTheOneWithThePorts) {
  write({{"rtl/a.v", "module mine(input s_axis_tdata); endmodule"}});
  for (const char* source : {"rtl", "rtl/a.v"})
    EXPECT_THAT(error_of({source}), HasSubstr("--top names another, such as mine"));
}

TEST_F(Sources, TwoDotsAfterALinkLeadWhereTheKernelGoes) {
  write({{"real/sim/a.f", "../top.v"},
         {"real/top.v", module("top", show("real"))},
         {"top.v", module("top")},
         {"a.f", "-full64 -F sim/a.f"}});
  create_directory_symlink(scratch_ / "real/sim", scratch_ / "sim");
  EXPECT_THAT(read({"a.f"}).marks, ElementsAre("real"));
}

TEST_F(Sources, AListHasVerilatorsOptions) {
  write(
      {{"a.f", "--top-module mine -GN=2 --default-language 1364-2005 -y lib mine.inc"},
       {"lib/mine.inc", module("mine", "parameter N = 1; wire bit; if (N == 2) " + show("two"))}});
  const Built built = read({"a.f"});
  EXPECT_THAT(built.marks, ElementsAre("two"));
  EXPECT_THAT(built.warnings, IsEmpty());
  write({{"b.f", "--binary --trace-fst --threads 2 -f a.f"}});
  EXPECT_THAT(read({"b.f"}).marks, ElementsAre("two"));
}

TEST_F(Sources, AListOfAnotherSimulatorIsRepairedWithWarnings) {
  setenv("GLIMU_TEST_IP", "i p", 1);
  write({{"lists/main.f",
          "\xEF\xBB\xBF// a comment\r\n+incdir+inc+more /* and\r\nanother */ +define+A+S=\"@s@\" # "
          "too\r\n"
          "-full64 -work lib -timescale=1ns/1ps \\\r\n -y cells -f here.f -F "
          "\"${GLIMU_TEST_IP}/there.f\"\r\n"},
         {"lists/here.f", "top.v// the top"},
         {"lists/top.v",
          module("top", "cell_a u(); part v(); initial $display(`S);\n`include \"x.vh\"")},
         {"lists/cells/cell_a.v", module("cell_a")},
         {"more/x.vh", choice("A")},
         {"i p/there.f", "part.v"},
         {"i p/part.v", module("part")}});
  const Built built = read({"-f", "lists/main.f"});
  EXPECT_THAT(built.marks, ElementsAre("s", "with"));
  EXPECT_THAT(
      built.warnings,
      AllOf(Contains(HasSubstr("lists/here.f is used")), Contains(HasSubstr("lists/top.v is used")),
            Contains(HasSubstr("main.f:4: Verilator does not know -full64")),
            Contains(HasSubstr("x.vh is not in inc+more")), Contains(HasSubstr("lists/cells"))));
}

TEST_F(Sources, WideCharactersAreDecoded) {
  const auto utf16 = [](const std::string& text) {
    std::string bytes = "\xFF\xFE";
    for (const char character : text) bytes += {character, '\0'};
    return bytes;
  };
  scratch_.write("a.f", utf16("+incdir+inc\r\ntop.v\r\n"));
  scratch_.write("top.v", utf16(module("top", "`include \"x.vh\"")));
  scratch_.write("inc/x.vh", utf16(show("x")));
  EXPECT_THAT(read({"a.f"}).marks, ElementsAre("x"));
}

TEST_F(Sources, AListCanHaveTwentyThousandFiles) {
  std::string list;
  create_directory(scratch_ / "a_folder_with_a_long_name");
  for (int i = 0; i < 20'000; ++i) {
    const std::string name = "a_folder_with_a_long_name/m" + std::to_string(i) + ".v";
    std::ofstream(scratch_ / name) << "// nothing\n";
    list += name + '\n';
  }
  write({{"a.f", "--trace " + list + "top.v"}, {"top.v", module("top")}});
  EXPECT_EQ(read({"a.f"}).files.size(), 20'002);
}

TEST_F(Sources, ABadListNamesItsLine) {
  for (const auto& [text, cause] : std::map<std::string, std::string>{
           {"\nmissing.v", "a.f:2: there is no file missing.v"},
           {"\n\n$GLIMU_UNSET/a.v", "a.f:3: the environment variable GLIMU_UNSET is not set"},
           {"-f a.f", "includes itself"},
           {"-y", "a.f:1: -y needs something after it"},
           {"/* open", "a.f:1: this comment has no end"},
           {"--frobnicate", "a.f:1: Verilator does not know --frobnicate"}}) {
    write({{"a.f", text}});
    EXPECT_THAT(error_of({"a.f"}), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace glimu::test
