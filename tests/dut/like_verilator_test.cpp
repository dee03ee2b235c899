// On generated trees, glimu reads the same text as Verilator alone, wherever that can read one.
#include <fmt/ranges.h>

#include <random>

#include "reading.hpp"
#include "support/errors.hpp"

namespace glimu::test {
namespace {

// Every folder may have its own version of each module and header, and each version has a mark.
class Tree {
 public:
  Tree(const Scratch& scratch, unsigned seed) : scratch_(scratch), random_(seed) {
    for (const std::string& folder : kFolders) {
      for (const char* name : {"h0.vh", "h1.vh"}) {
        if (chance(70))
          write(folder + name, mark(folder + name) + directives(name[1] == '0' ? "h1.vh" : ""));
      }
      for (const std::string name : {"top", "m0", "m1"}) {
        const std::string file = folder + name + pick({".v", ".v", ".sv"});
        if (!chance(70)) continue;
        const std::string below = name == "top"                ? "m0 u();"
                                  : name == "m0" && chance(70) ? "m1 u();"
                                                               : "";
        write(file,
              fmt::format("{}module {};\n{}{}{}\nendmodule\n", chance(30) ? macro() : "", name,
                          mark(file), directives(pick({"h0.vh", "h1.vh", "b/h0.vh", ""})), below));
        files_.push_back(file);
      }
    }
    for (int count = 0; count < 3; ++count) {
      const std::string folder = pick({"a", "b", "a/b"});
      const int kind = static_cast<int>(random_() % 4);
      if (kind == 0 && exists(scratch / folder)) words.insert(words.end(), {"-I", folder});
      if (kind == 1) words.insert(words.end(), {"-D", pick({"X", "Y=1", "Y=2"})});
      if (kind == 2 && !files_.empty()) words.push_back(files_[random_() % files_.size()]);
      if (kind == 3 || count == 1) list(words, 0);
    }
  }

  Words words;

 private:
  inline static const Words kFolders{"", "a/", "b/", "a/b/"};

  bool chance(unsigned percent) { return random_() % 100 < percent; }
  std::string pick(const Words& all) { return all[random_() % all.size()]; }
  void write(const std::string& name, const std::string& text) { scratch_.write(name, text); }
  static std::string mark(const std::string& text) {
    return "initial $display(\"@" + text + "@\");\n";
  }
  std::string macro() {
    return pick({"`define X\n", "`undef X\n", "`define Y 3\n", "`define LOG\n"});
  }

  std::string directives(const std::string& header) {
    std::string text = header.empty() ? "" : "`include \"" + header + "\"\n";
    text += "`ifdef X\n" + mark("X") + "`endif\n`ifdef Y\nif (`Y == 1) " + mark("Y=1") + "`endif\n";
    return text + (chance(30) ? macro() : "") +
           "`ifdef NEVER\n`LOG\n`include \"none.vh\"\n`endif\n";
  }

  void list(Words& outer, int depth) {
    const std::string folder = pick(kFolders);
    const std::string name = fmt::format("{}{}.f", folder, lists_++);
    const bool is_relative = chance(50);
    const std::string back = !is_relative         ? ""
                             : folder.empty()     ? ""
                             : folder.size() == 2 ? "../"
                                                  : "../../";
    std::string text;
    for (unsigned count = 2 + random_() % 4; count != 0; --count) {
      const std::string path = pick({back, back, "${GLIMU_TEST_ROOT}/", "$GLIMU_TEST_ROOT//"});
      const std::string search = path + pick({"a", "b", "a/b"});
      const std::string file = files_.empty() ? "" : path + pick(files_);
      Words entry{pick({"-y " + search, "+incdir+" + search, "-I" + search, "-y \"" + search + '"',
                        file, file, file, "-v " + file, "+libext+.vh+.sv", "+define+X+Y=1", "-DY=2",
                        "-UX", "-sv", "+1364-2005ext+v", "--unroll-count 9", "--relative-includes",
                        is_relative ? "" : "top", "/* " + file + " */"})};
      if (depth < 2 && chance(20)) {
        Words inner;
        list(inner, depth + 1);
        entry.insert(entry.end(), {inner[0], back + inner[1]});
      }
      text += fmt::format("{}{}", fmt::join(entry, " "),
                          pick({" ", "\n", "\r\n", " // " + file + '\n', "\n # -DX\n"}));
    }
    write(name, text);
    outer.insert(outer.end(), {is_relative ? "-F" : "-f", name});
  }

  const Scratch& scratch_;
  std::mt19937 random_;
  Words files_;
  int lists_ = 0;
};

TEST(LikeVerilator, ReadsTheSameTextFromGeneratedTrees) {
  const char* wanted = std::getenv("GLIMU_TREES");
  const unsigned trees = wanted != nullptr ? std::stoi(wanted) : 40;
  unsigned compared = 0;
  for (unsigned seed = 0; seed < trees; ++seed) {
    const Scratch scratch;
    setenv("GLIMU_TEST_ROOT", scratch.path().c_str(), 1);
    Tree tree(scratch, seed);
    const std::string command = std::regex_replace(fmt::format("{}", fmt::join(tree.words, " ")),
                                                   std::regex("(-[ID]) "), "$1");
    if (scratch.run("verilator --cc -Wno-fatal --prefix Vglimu_top --top-module top " + command)
            .status != 0)
      continue;
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, command));
    const Words expected = marks_in(scratch / "obj_dir");
    ASSERT_THAT(expected, Not(IsEmpty()));
    EXPECT_EQ(read_in(scratch, tree.words).marks, expected);
    // With an option that glimu must take out, Verilator gets the lists as glimu has read them.
    scratch.write("more.f", "--exe");
    tree.words.emplace_back("more.f");
    EXPECT_EQ(read_in(scratch, tree.words).marks, expected);
    ++compared;
  }
  RecordProperty("compared", static_cast<int>(compared));
  EXPECT_GE(compared, trees / 4);
}

}  // namespace
}  // namespace glimu::test
