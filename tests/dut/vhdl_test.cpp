// VHDL sources, alone and under Verilog.
#include <nlohmann/json.hpp>

#include "reading.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::test {
namespace {

const std::string kIeee = "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;\n";

struct Translation {
  design::Reading reading{};
  std::string code;  // Verilator's C++
  std::string error;
  Words files;
};

// The words are sources, or -G and its value. The top is `top` unless one is given.
Translation translated(const Scratch& scratch, const Words& words, design::Top top = {"top"}) {
  design::Design design{.base = scratch.path()};
  for (const std::string& word : words) {
    word.starts_with("-G") ? design.parameters.push_back(word.substr(2))
                           : design.inputs.push_back({"", word});
  }
  const Workshop workshop;
  Translation result;
  try {
    result.reading = read_design(workshop, design, std::move(top), {"--assert", "-Wno-fatal"});
  } catch (const InputError& error) {
    result.error = error.what();
    return result;
  }
  for (const Path& file : std::filesystem::directory_iterator(workshop.path() / "cc"))
    result.code += file.extension() == ".cpp" ? read_start(file, SIZE_MAX) : "";
  for (const design::Source& source : result.reading.sources)
    result.files.push_back(Path(source.path).lexically_relative(scratch.path()));
  return result;
}

// An entity whose output is a number, which shows in the C++.
std::string giving(const std::string& name, const std::string& number,
                   const std::string& generics = "", const std::string& clauses = "") {
  return fmt::format(
      "{}{}entity {} is {} port (Y : out natural); end;\n"
      "architecture rtl of {} is begin y <= {}; end;\n",
      kIeee, clauses, name, generics.empty() ? "" : "generic (" + generics + ");", name, number);
}

::testing::Matcher<Translation> gives(unsigned number) {
  return ::testing::AllOf(
      ::testing::Field(&Translation::error, ""),
      ::testing::Field(&Translation::code, HasSubstr(fmt::format("{:#x}U", number))));
}

void PrintTo(const Translation& translation, std::ostream* stream) { *stream << translation.error; }

std::string refusal_of(const std::string& declarations, const std::string& statements,
                       const std::string& ports = "") {
  const Scratch scratch;
  scratch.write("top.vhd", fmt::format("{}entity top is port (clk : std_logic; a : unsigned(7 "
                                       "downto 0); y : out unsigned(7 downto 0) {}); end;\n"
                                       "architecture rtl of top is {} begin\n{}\nend;",
                                       kIeee, ports, declarations, statements));
  return translated(scratch, {"top.vhd"}).error;
}

TEST(Vhdl, EachSnippetRunsAsInGhdlsSimulator) {
  const Scratch scratch;
  const Path folder = source("tests/dut/vhdl");
  const std::string snippets = read_start(folder / "snippets.vhd", SIZE_MAX);
  Words names;
  std::string instances;
  for (const std::string_view line : split(snippets, '\n')) {
    if (!line.starts_with("architecture ")) continue;
    instances += fmt::format(
        "u{0} : entity work.snippet({1}) generic map ({0}) port map (clk, rst, a, b, y({2} to "
        "{3}));\n",
        names.size(), words_of(line)[1], names.size() * 16, names.size() * 16 + 15);
    names.push_back(words_of(line)[1]);
  }
  const std::size_t bits = names.size() * 16;
  scratch.write("top.vhd", fmt::format("{}{}entity top is port (clk, rst : std_logic; a, b : "
                                       "unsigned(7 downto 0); y : out unsigned(0 to {})); end;\n"
                                       "architecture rtl of top is begin\n{}end;",
                                       snippets, kIeee, bits - 1, instances));
  const Workshop workshop;
  read_design(workshop, design::Design{.inputs = {{"", "top.vhd"}}, .base = scratch.path()},
              {"top"}, words_of("-O3 --x-assign unique --x-initial unique -Wno-fatal"));
  const auto run = scratch.run(fmt::format(
      "ghdl -c --std=08 -fsynopsys -frelaxed top.vhd {0}/bench.vhd -r bench -gbits={1} "
      "--ieee-asserts=disable >right && I=$(verilator --getenv VERILATOR_ROOT)/include && "
      "cat {2}/*.cpp {0}/replay.cc $I/verilated.cpp $I/verilated_threads.cpp >all.cpp && "
      "c++ -std=c++20 -w -DVL_TIME_CONTEXT -I{2} -I$I -I$I/vltstd all.cpp -pthread && "
      "./a.out {1} <right",
      word(folder), bits, word(workshop.path() / "cc")));
  ASSERT_EQ(run.status, 0) << run.err;
  const std::string reference = scratch.read("right");
  const auto right = split(trimmed(reference), '\n'), got = split(trimmed(run.out), '\n');
  ASSERT_EQ(right.size(), 3001U);
  ASSERT_EQ(got.size(), right.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::size_t known = 0;
    // From the first reset edge on, since glimu's registers start at random.
    for (std::size_t step = 2; step < right.size(); ++step) {
      const std::string_view value = right[step].substr(right[step].size() - bits + i * 16, 16);
      if (value.find_first_not_of("01") != std::string_view::npos) continue;
      ++known;
      if (value == got[step].substr(i * 16, 16)) continue;
      ADD_FAILURE() << names[i] << " gives " << got[step].substr(i * 16, 16) << ", not " << value
                    << ", for " << right[step].substr(0, right[step].size() - bits);
      known = right.size();
      break;
    }
    EXPECT_GT(known, 2500U) << names[i];
  }
}

TEST(Vhdl, FilesComeInAnyOrderCaseEncodingAndLibrary) {
  const Scratch scratch;
  const std::string package = "package Sizes is -- \xB5s\r\nconstant n : natural := 4660; end;\r\n";
  std::string wide = "\xFF\xFE";
  for (const char letter : package) (wide += letter) += '\0';
  scratch.write(
      "my rtl/Top.VHD",
      "\xEF\xBB\xBF-- \u2192\n" + giving("TOP", "N", "", "library MyLib; use mylib.sizes.all;"));
  scratch.write("my rtl/unit.f", "Top.VHD\nsizes.vhdl\n");
  for (const std::string& text : {package, wide}) {
    scratch.write("my rtl/sizes.vhdl", text);
    EXPECT_THAT(translated(scratch, {"my rtl/Top.VHD", "my rtl/sizes.vhdl"}), gives(4660));
  }
  const Translation listed = translated(scratch, {"my rtl/unit.f"});
  EXPECT_THAT(listed, gives(4660));
  EXPECT_THAT(listed.files, ElementsAre("my rtl/unit.f", "my rtl/Top.VHD", "my rtl/sizes.vhdl"));
  EXPECT_EQ(listed.reading.sources.back().sha256, design::sha256(wide));
  EXPECT_EQ(scratch.run("ls . 'my rtl' | grep -c 'cf$'").out, "0\n");
}

TEST(Vhdl, OnlyWhatTheTopReachesInAFolderIsRead) {
  const Scratch scratch;
  scratch.write("rtl/top.vhd", R"(
    entity top is port (y : out natural); end;
    architecture rtl of top is
      component inner is port (y : out natural); end component;
      component bench is end component;
    begin u : inner port map (y); end;)");
  scratch.write("rtl/inner.vhd", giving("inner", "4660"));
  scratch.write("rtl/old/inner.vhd", giving("inner", "1"));
  scratch.write("rtl/bench.vhd", "entity bench is end; not VHDL at all \"");
  const Translation read = translated(scratch, {"rtl"});
  EXPECT_THAT(read, gives(4660));
  EXPECT_THAT(read.files, ElementsAre("rtl/inner.vhd", "rtl/top.vhd"));
  EXPECT_THAT(read.reading.warnings, ::testing::Contains(HasSubstr("inner is defined in")));
  scratch.write("rtl/rival.vhd", giving("inner", "2"));
  EXPECT_THAT(translated(scratch, {"rtl"}).error, HasSubstr("name only one of them"));
}

TEST(Vhdl, OldCodeIsReadAsVhdl93AndErrorsHaveTheirPlaces) {
  const Scratch scratch;
  scratch.write("top.vhd", giving("top", "default", "default : natural := 4660"));
  EXPECT_THAT(translated(scratch, {"top.vhd"}), gives(4660));
  scratch.write("top.vhd", giving("top", "lost", "default : natural := 4660"));
  EXPECT_THAT(translated(scratch, {"top.vhd"}).error,
              ::testing::ContainsRegex("/top.vhd:3:[0-9]+: no declaration for \"lost\""));
  scratch.write("top.vhd", giving("top", "1", "", "library unisim; use unisim.vcomponents.all;"));
  EXPECT_THAT(translated(scratch, {"top.vhd"}).error, HasSubstr("library \"unisim\""));
}

TEST(Vhdl, ParametersSetTheTopsGenerics) {
  const Scratch scratch;
  scratch.write("top.vhd", giving("top", "Lanes * 256 + to_integer(mask) when fast else 1",
                                  "Lanes : natural; fast : boolean := false; "
                                  "mask : unsigned(7 downto 0) := x\"00\""));
  const design::Top top{"top", {{"LANES", 0x12}, {"ABSENT", 1}}};
  EXPECT_THAT(translated(scratch, {"top.vhd", "-GFAST=1", "-GMask=8'h34"}, top), gives(0x1234));
  EXPECT_THAT(translated(scratch, {"top.vhd", "-Gfast=true", "-Gmask=10"}, top), gives(0x120A));
  for (const auto& [setting, cause] :
       std::map<std::string, std::string>{{"-Gslow=1", "has no such generic"},
                                          {"-Gmask=256", "can't be set to 256"},
                                          {"-Gmask=\"01\"", "can't be set to"},
                                          {"-Glanes=3", "in capitals"}})
    EXPECT_THAT(translated(scratch, {"top.vhd", setting}, top).error, HasSubstr(cause));
}

TEST(Vhdl, EachInstanceInVerilogHasItsOwnGenerics) {
  const Scratch scratch;
  scratch.write("inner.vhd", kIeee + R"(
    entity inner is
      generic (bits : positive := 16; value : integer := 5; mode : string := "plain");
      port (y : out signed(bits - 1 downto 0));
    end;
    architecture rtl of inner is begin
      y <= to_signed(value, bits) when mode = "plain" else to_signed(2 * value, bits);
    end;)");
  scratch.write("top.v", R"(
    module top #(parameter BITS = 1) (output [31:0] y);
      Inner #(.BITS(BITS), .Value(-BITS / 2)) a (.Y(y[31:24]));
      Inner #(8, 9, "twice") b (y[23:16]);
      Inner c (.Y(y[15:0]));
    endmodule)");
  const design::Top top{"top", {{"BITS", 8}}};
  const Translation first = translated(scratch, {"top.v", "inner.vhd"}, top);
  EXPECT_THAT(first, gives(0xFC120005));
  EXPECT_THAT(first.files, ElementsAre("top.v", "inner.vhd"));
  // Nothing that identifies a build is temporary.
  EXPECT_EQ(translated(scratch, {"top.v", "inner.vhd"}, top).reading.arguments,
            first.reading.arguments);
  scratch.write("top.v", "module top (output [15:0] y); inner #(.size(3)) a (y); endmodule");
  EXPECT_THAT(translated(scratch, {"."}).error, HasSubstr("not found: 'size'"));
}

TEST(Vhdl, AnInputWithADefaultMustBeConnectedInVerilog) {
  const Scratch scratch;
  scratch.write("inner.vhd", R"(
    entity inner is port (enable : bit := '1'; y : out bit); end;
    architecture rtl of inner is begin y <= enable; end;)");
  scratch.write("top.v", "module top (output y); inner a (.y(y)); endmodule");
  EXPECT_THAT(translated(scratch, {"."}).error, HasSubstr("top.v:1: connect the input enable"));
}

TEST(Vhdl, WhatCannotBeSimulatedFaithfullyIsRefusedWithItsLine) {
  EXPECT_THAT(refusal_of("", "y <= a when clk = '1';"), HasSubstr("latch"));
  EXPECT_THAT(refusal_of("", "y <= a; io <= clk;", "; io : inout std_logic"),
              ::testing::ContainsRegex("top.vhd:2: .* inout"));
  EXPECT_THAT(refusal_of("component pll is port (y : out unsigned(7 downto 0)); end component;",
                         "u : pll port map (y);"),
              HasSubstr("top.vhd:4: the VHDL sources have no entity for the component pll"));
  EXPECT_THAT(refusal_of("signal up : unsigned(0 to 15);",
                         "up <= a & a; y <= up(to_integer(a(1 downto 0)) to "
                         "to_integer(a(1 downto 0)) + 7);"),
              HasSubstr("top.vhd:4: GHDL gets this slice wrong"));

  const Scratch scratch;
  scratch.write("top.vhd", R"(package p is type pair is record a, b : bit; end record; end;
    entity top is port (x : work.p.pair); end; architecture rtl of top is begin end;)");
  EXPECT_THAT(translated(scratch, {"top.vhd"}).error,
              HasSubstr("top.vhd:2: the port x of top is a record"));
  scratch.write("top.vhd", giving("inner", "1") + R"(
    architecture other of inner is begin y <= 2; end;
    entity top is port (x, y : out natural); end;
    architecture rtl of top is begin
      a : entity work.inner(rtl) port map (x);
      b : entity work.inner(other) port map (y);
    end;)");
  EXPECT_THAT(translated(scratch, {"top.vhd"}).error, HasSubstr("two different circuits"));
}

TEST(Vhdl, ErrorsAreCheckedButNotNotesOrWhatSynthesisLeavesOut) {
  const Scratch scratch;
  scratch.write("top.vhd", R"(entity top is port (clk, a, b : bit); end;
    architecture rtl of top is begin
      assert a = b report "@concurrent@";
      process (clk) begin
        if clk'event and clk = '1' then
          if a = '1' then report "@reported@" severity failure; end if;
          assert b = '1' report "@noted@" severity note;
          -- pragma translate_off
          assert b = '0' report "@hidden@";
          -- pragma translate_on
        end if;
      end process;
    end;)");
  const design::Design design{.inputs = {{"", "top.vhd"}}, .base = scratch.path()};
  const Workshop workshop;
  EXPECT_THAT(read_design(workshop, design, {"top"}, {"--assert", "-Wno-fatal"}).warnings,
              ElementsAre(HasSubstr("top.vhd:9: assertions after translate_off are not checked")));
  const Words marks = marks_in(workshop.path() / "cc");
  EXPECT_THAT(std::set(marks.begin(), marks.end()), ElementsAre("concurrent", "reported"));
}

TEST(Vhdl, WithoutANameTheOnlyTopIsTaken) {
  const Scratch scratch;
  scratch.write("inner.vhd", giving("inner", "4660"));
  EXPECT_EQ(translated(scratch, {"."}, {}).reading.top, "inner");
  scratch.write("outer.sv",
                "module outer #(N = 1) (output [30:0] y); INNER u (y); endmodule : outer");
  EXPECT_EQ(translated(scratch, {"."}, {}).reading.top, "outer");
  scratch.write("other.v", "module other; endmodule");
  EXPECT_EQ(translated(scratch, {"other.v"}, {}).reading.top, "other");
  EXPECT_THAT(translated(scratch, {"."}, {}).error, HasSubstr("--top: other, outer"));
}

TEST(Vhdl, AMissingGhdlIsNamed) {
  const Scratch scratch;
  scratch.write("top.vhd", giving("glimu_top", "1"));
  const auto run = scratch.run(
      "mkdir bin && ln -s $(command -v verilator) $(command -v c++) bin && "
      "G=$(command -v glimu) && PATH=$PWD/bin $G verify top.vhd");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("top.vhd is VHDL, and there is no ghdl on the PATH"));
}

TEST(Vhdl, TheExamplePassesAndFailsWithABug) {
  const Scratch scratch;
  const std::string verify =
      "glimu verify --options unit/unit.toml --level quick --fail-fast --json";
  const auto passed =
      scratch.run("cp -r " + word(source("examples/own-vhdl")) + " unit && " + verify);
  ASSERT_EQ(passed.status, 0) << passed.out << passed.err;
  const auto report = nlohmann::json::parse(passed.out);
  EXPECT_EQ(report.at("reset"), "async");
  EXPECT_EQ(report.at("sources").size(), 5U);

  const auto failed = scratch.run(
      "sed -i 's/ and bin_q = bin_i/ and false/' unit/src/stats_counters.vhd && " + verify);
  ASSERT_EQ(failed.status, 1) << failed.out << failed.err;
  const auto again =
      scratch.run(nlohmann::json::parse(failed.out).at("failures").at(0).at("reproduce"));
  EXPECT_EQ(again.status, 1) << again.err;
  EXPECT_THAT(again.err, Not(HasSubstr("Building")));
}

}  // namespace
}  // namespace glimu::test
