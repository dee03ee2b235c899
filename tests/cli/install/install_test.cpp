#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(Install, WorksFromOutsideTheCheckout) {
  const Scratch scratch;
  ASSERT_EQ(
      scratch.run("cmake --install " + word(built("")) + " --prefix first && mv first 'the prefix'")
          .status,
      0);
  const std::string glimu = "'the prefix/bin/glimu'";
  const std::string examples = "'the prefix/share/doc/glimu/examples'";
  EXPECT_THAT(scratch.run(glimu + " --version").out, StartsWith("glimu 1."));

  const auto exec =
      scratch.run("cc " + examples + "/equalize/equalize.c -o equalize -lGL -lX11 && " +
                  with_display(glimu + " exec -- ./equalize e.pgm"));
  EXPECT_THAT(exec.out, ::testing::ContainsRegex("before: 100 to 139\nafter: [0-9] to 255\n"))
      << exec.err;
  EXPECT_THAT(scratch.run(glimu + " image e.pgm").out, HasSubstr("131,072 pixels"));

  const auto verified = scratch.run(glimu + " verify --timing auto --level quick --out 'the out' " +
                                    examples + "/own-rtl");
  EXPECT_EQ(verified.status, 0) << verified.err;

  const auto platform =
      scratch.run("cmake -G Ninja -S " + examples +
                  "/platform -B b -DCMAKE_PREFIX_PATH=\"$PWD/the prefix\" "
                  "-DCMAKE_CXX_FLAGS='" GLIMU_SANITIZERS "' && cmake --build b && b/platform");
  // A ramp from 0 to 1 in four bins under the man rules: 1/8, 1/4, 1/4 and 3/8 of 76,800.
  EXPECT_THAT(platform.out, HasSubstr("gain 8: 9600 19200 19200 28800")) << platform.err;

  EXPECT_EQ(scratch.run("cd 'the prefix/share/glimu/rtl' && verilator --lint-only -Wall -f glimu.f")
                .status,
            0);
  EXPECT_EQ(scratch
                .run("bash -c '. \"the prefix/share/bash-completion/completions/glimu\"; "
                     "COMP_WORDS=(glimu image --plo); "
                     "COMP_CWORD=2; _glimu; echo ${COMPREPLY[*]}'")
                .out,
            "--plot\n");
}

class Header : public ::testing::TestWithParam<int> {};

TEST_P(Header, EachCompilesAlone) {
  const auto run = Scratch().run("cd " + word(source("model/include")) +
                                 " && for header in $(find glimu -name '*.hpp'); do "
                                 "echo \"#include <$header>\" | " GLIMU_COMPILE " -std=c++" +
                                 std::to_string(GetParam()) +
                                 " -fsyntax-only -xc++ - && printf . || echo $header; done");
  EXPECT_THAT(run.out, ::testing::MatchesRegex("[.]{15,}")) << run.err;
}

INSTANTIATE_TEST_SUITE_P(Install, Header, ::testing::Values(17, 20));

TEST(Install, TheManPageHasEveryOption) {
  const auto run = Scratch().run(
      "for option in $(for c in verify run image regress merge exec; do glimu $c --help; done | "
      "grep -oE "
      "-- '--[a-z-]+' | sort -u); do "
      "tr -d '\\\\' <" +
      word(source("docs/glimu.1")) +
      " | grep -qE -- \"$option( |$)\" && printf . || echo $option; done");
  EXPECT_THAT(run.out, ::testing::MatchesRegex("[.]{20,}"));
}

TEST(OwnRtl, BuildsTheSameToolAroundIt) {
  const Scratch scratch;
  const auto link = [&](const std::string& name) {
    return "ln -s " + word(built(name)) + " build/ && ";
  };
  const std::string build = word(source("scripts/build-own-rtl.sh")) + " build 'my rtl' default";
  // Other instance names leave the layout without its internal probes.
  const auto run =
      scratch.run("mkdir build 'my rtl' && " + link("glimu") + link("glimu-build") + link("lib") +
                  link("share") + "cp " + word(with_bug("missing-forwarding").rtl_folder) +
                  "/*.v 'my rtl' && sed -i s/u_lane/u_other/ 'my rtl'/*.v && $(" + build +
                  ") run " + word(source("examples/bugs/demo.gl")));
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.err, HasSubstr("4 calls, 4 pixels"));
  EXPECT_THAT(scratch.read("glimu-out/demo.gtkw"), Not(HasSubstr("counters")));
  EXPECT_EQ(scratch.run(build).err, "") << "nothing has changed, so nothing is compiled";
}

}  // namespace
}  // namespace glimu::test
