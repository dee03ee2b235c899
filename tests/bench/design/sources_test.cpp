// Which files a design is built from, and in what order.
#include "design/sources.hpp"

#include "support/errors.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

class Sources : public ::testing::Test {
 protected:
  void write(const std::map<std::string, std::string>& files) {
    for (const auto& [name, text] : files) scratch_.write(name, text);
  }

  design::Sources choose(design::Design design) {
    design.base = scratch_.path();
    if (design.top.empty()) design.top = "glimu_top";
    return design::sources_of(design);
  }

  std::vector<std::string> relative(const std::vector<Path>& paths) {
    std::vector<std::string> names;
    names.reserve(paths.size());
    for (const Path& path : paths) names.push_back(path.lexically_relative(scratch_.path()));
    return names;
  }

  std::vector<std::string> files_of(const design::Design& design) {
    return relative(choose(design).listing.sources);
  }

  std::string error_of(const design::Design& design) try {
    choose(design);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }

  Scratch scratch_;
};

constexpr const char* kTop = "module glimu_top; endmodule";

TEST_F(Sources, PackagesComeBeforeTheirUsers) {
  write({{"rtl/a_top.sv", "module glimu_top; import y::*; endmodule"},
         {"rtl/deep/y.sv", "package y; localparam A = z::B; endpackage"},
         {"rtl/z.sv", "package z; localparam B = 1; endpackage"}});
  EXPECT_THAT(files_of({.sources = {"rtl"}}),
              ElementsAre("rtl/z.sv", "rtl/deep/y.sv", "rtl/a_top.sv"));
}

TEST_F(Sources, AFolderGivesOnlyWhatTheTopReaches) {
  write({{"rtl/top.v", "module glimu_top; part u(); /* bench */ endmodule"},
         {"rtl/sub/part.v", "module part; endmodule"},
         {"rtl/tb/bench.sv", "module bench; glimu_top u(); initial #1 $finish; endmodule"},
         {"rtl/tb/checks.sv", "module checks; endmodule bind part checks u();"}});
  EXPECT_THAT(files_of({.sources = {"rtl"}}),
              ElementsAre("rtl/top.v", "rtl/sub/part.v", "rtl/tb/checks.sv"));
}

TEST_F(Sources, TheShallowerOfTwoDefinitionsWins) {
  write({{"rtl/z.v", kTop}, {"rtl/old/a.v", kTop}});
  const design::Sources sources = choose({.sources = {"rtl"}});
  EXPECT_THAT(relative(sources.listing.sources), ElementsAre("rtl/z.v"));
  EXPECT_THAT(sources.warnings, ElementsAre(HasSubstr("rtl/old/a.v")));

  write({{"rtl/y.v", kTop}});
  EXPECT_THAT(error_of({.sources = {"rtl"}}), HasSubstr("at equal depth"));
}

TEST_F(Sources, AnIncludeIsFoundAnywhereInTheFolder) {
  write({{"rtl/top.v", std::string("`include \"defs.vh\"\n") + kTop}, {"rtl/inc/defs.vh", ""}});
  EXPECT_THAT(relative(choose({.sources = {"rtl"}}).listing.includes),
              ElementsAre("rtl/inc", "rtl"));
}

TEST_F(Sources, AnIncludeThatMayMeanTwoFilesIsAnError) {
  write({{"rtl/top.v", std::string("`include \"defs.vh\"\n") + kTop},
         {"rtl/backup/defs.vh", "old"},
         {"rtl/inc/defs.vh", "new"}});
  EXPECT_THAT(error_of({.sources = {"rtl"}}), HasSubstr("choose a folder with -I"));
  EXPECT_EQ(error_of({.sources = {"rtl"}, .includes = {"rtl/inc"}}), "");
}

TEST_F(Sources, NoFolderHidesTheIncludeBesideItsUser) {
  write({{"rtl/sub/top.v", std::string("`include \"defs.vh\"\n") + kTop},
         {"rtl/sub/defs.vh", "near"},
         {"rtl/defs.vh", "far"}});
  EXPECT_THAT(choose({.sources = {"rtl"}}).listing.includes, IsEmpty());
}

TEST_F(Sources, TestbenchesNeitherBreakNorChangeTheDesign) {
  write({{"rtl/top.v", "module glimu_top; `ifdef FAST `FAST `endif `ifdef BIG `endif endmodule"},
         {"rtl/settings.v", "`define BIG"},
         {"rtl/tb/defines.sv", "`define FAST"},
         {"rtl/tb/one.sv", "module tb; endmodule"},
         {"rtl/tb/two.sv", "module tb; endmodule"},
         {"rtl/smoke.sv", "class smoke extends base; endclass"},
         {"rtl/cell.v", "`protected\nxyzzy\n`endprotected"}});
  const design::Sources sources = choose({.sources = {"rtl"}});
  EXPECT_THAT(relative(sources.listing.sources), ElementsAre("rtl/settings.v", "rtl/top.v"));
  EXPECT_THAT(sources.warnings,
              ElementsAre(HasSubstr("BIG, which the design tests, and is read first"),
                          HasSubstr("FAST, which the design tests, and is left out")));
  EXPECT_THAT(files_of({.sources = {"rtl/top.v", "rtl/tb/defines.sv"}}),
              ElementsAre("rtl/top.v", "rtl/tb/defines.sv"));
}

TEST_F(Sources, TwoDotsAfterALinkLeadWhereTheKernelGoes) {
  write(
      {{"real/sim/a.f", "../top.v"}, {"real/top.v", kTop}, {"top.v", kTop}, {"a.f", "-F sim/a.f"}});
  create_directory_symlink(scratch_ / "real/sim", scratch_ / "sim");
  EXPECT_TRUE(
      equivalent(choose({.sources = {"a.f"}}).listing.sources.at(0), scratch_ / "real/top.v"));
}

TEST_F(Sources, AMissingTopSuggestsTheOneWithThePorts) {
  write({{"rtl/top.v", "module mine(input s_axis_tdata); endmodule"}});
  EXPECT_THAT(error_of({.sources = {"rtl"}}), HasSubstr("--top names another, such as mine"));
}

TEST_F(Sources, AListHasTheUsualOptions) {
  setenv("GLIMU_TEST_IP", "i p", 1);
  write({{"lists/main.f",
          "\xEF\xBB\xBF// a comment\r\n+incdir+inc+more /* and\r\nanother */ +define+A+B=2\r\n"
          "# a third\r\n-y cells -f lists/here.f -F \"${GLIMU_TEST_IP}/there.f\"\r\n"},
         {"lists/here.f", "top.v"},
         {"top.v", kTop},
         {"i p/there.f", "top.v"},
         {"i p/top.v", "module other; endmodule"}});
  const design::Listing listing =
      choose({.file_lists = {"lists/main.f"}, .defines = {"B=3"}}).listing;
  EXPECT_THAT(relative(listing.sources), ElementsAre("top.v", "i p/top.v"));
  EXPECT_THAT(relative(listing.includes), ElementsAre("inc", "more"));
  EXPECT_THAT(relative(listing.libraries), ElementsAre("cells"));
  EXPECT_THAT(listing.defines, ElementsAre("A", "B=2", "B=3"));
}

TEST_F(Sources, ABadListNamesItsLine) {
  for (const auto& [text, cause] : std::map<std::string, std::string>{
           {"\nmissing.v", "a.f:2: there is no file missing.v"},
           {"\n\n$GLIMU_UNSET/a.v", "a.f:3: the environment variable GLIMU_UNSET is not set"},
           {"-f a.f", "includes itself"},
           {"-y", "a.f:1: -y needs something after it"},
           {"/* open", "a.f:1: this comment has no end"},
           {"--frobnicate", "a.f:1: glimu does not know --frobnicate"}}) {
    write({{"a.f", text}});
    EXPECT_THAT(error_of({.sources = {"a.f"}}), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace glimu::test
