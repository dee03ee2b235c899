#include "diagnosis/diagnosis.hpp"

#include <fmt/core.h>

#include "diagnosis/journal.hpp"
#include "script/interpreter.hpp"
#include "waveform.hpp"

namespace glimu::test {
namespace {

struct Bug {
  std::string name;
  unsigned line;  // of the call in demo.gl that triggers the bug
};

void PrintTo(const Bug& bug, std::ostream* stream) { *stream << bug.name; }

class InjectedBug : public ::testing::TestWithParam<Bug> {};

TEST_P(InjectedBug, IsTracedToItsCallAndShrunk) {
  const Scratch scratch;
  const glimu::Setup setup = with_bug(GetParam().name);
  const script::Script demo = script::read_script(source("examples/bugs/demo.gl"));
  const Job job = [&](Unit& unit) { script::run(demo, {}, unit); };
  const debug::Diagnosis diagnosis =
      debug::diagnose(setup, job, simulate(setup, job).divergence.value(), scratch / "demo");

  EXPECT_EQ(diagnosis.blamed().call.line, GetParam().line);
  EXPECT_THAT(diagnosis.notes, IsEmpty());
  EXPECT_THAT(diagnosis.last_transactions, Not(IsEmpty()));
  EXPECT_LE(script::read_script(diagnosis.reproducer_path).calls.size(), 10);
  EXPECT_LE(diagnosis.reproducer.pixels, 16);
  EXPECT_NE(problems(scratch.read("demo.repro.gl"), setup), "");
  EXPECT_EQ(problems(scratch.read("demo.repro.gl")), "");

  const Waveform wave(diagnosis.wave);
  const Cycle cycle = diagnosis.blamed().cycle;
  EXPECT_EQ(wave.at("check.mismatch", cycle - 1) + wave.at("check.mismatch", cycle), "01");
  EXPECT_EQ(wave.at("gl.line", cycle), fmt::format("demo.gl:{}", GetParam().line));
  EXPECT_THAT(scratch.read("demo.gtkw"), HasSubstr(fmt::format(" {}\n", 10 * cycle)));
}

TEST_P(InjectedBug, IsFoundByTheRegression) {
  const Scratch scratch;
  const auto run = scratch.run("glimu regress --seeds 100 --config default --fail-fast --rtl " +
                               word(with_bug(GetParam().name).rtl_folder));
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("mismatch"));
}

INSTANTIATE_TEST_SUITE_P(Diagnosis, InjectedBug,
                         ::testing::Values(Bug{"missing-forwarding", 6},
                                           Bug{"rounding-off-by-one", 10},
                                           Bug{"clear-misses-last-bin", 2},
                                           Bug{"one-cycle-late", 15},
                                           Bug{"beat-dropped-under-stall", 17}),
                         [](const auto& info) { return std::to_string(info.index); });

TEST(Diagnosis, FindsABugLateInTwoMegapixels) {
  // Grey rises by one from pixel to pixel, so only one bin is hit twice in quick succession.
  constexpr std::size_t kWidth = 2000;
  constexpr std::size_t kCause = 950 * kWidth + 1234;
  std::string image = "P5 2000 1000 255\n";
  for (std::size_t row = 1000; row-- > 0;) {
    for (std::size_t i = row * kWidth; i < (row + 1) * kWidth; ++i)
      image += static_cast<char>((i == kCause ? i - 3 : i) % 251);
  }
  const Scratch scratch;
  scratch.write("big.pgm", image);
  const auto run = scratch.run("glimu image big.pgm --rules spec --rtl " +
                               word(with_bug("missing-forwarding").rtl_folder));

  ASSERT_EQ(run.status, 1);
  EXPECT_THAT(run.err,
              HasSubstr(fmt::format("COUNT[bin {}, red] first goes wrong", (kCause - 3) % 251)));
  EXPECT_THAT(run.err, HasSubstr("1901234, at x 1234, y 950"));
  EXPECT_THAT(run.err, HasSubstr("gtkwave glimu-out/big.fst"));
  EXPECT_THAT(run.err, HasSubstr("4 calls, 4 pixels"));
  EXPECT_LT(std::filesystem::file_size(scratch / "glimu-out/big.fst"), 1'000'000);

  // The hit on the missing forwarding path shows 5 cycles after the pixel went in.
  const Cycle cycle = std::stoull(run.err.substr(run.err.find("  cycle ") + 8));
  const Waveform wave(scratch / "glimu-out/big.fst");
  EXPECT_EQ(wave.number("rtl.s_axis_tdata[127:0]", cycle), (kCause - 3) % 251 * kFixedOne / 255);
  EXPECT_EQ(wave.at("rtl.gen_lane[0].u_lane.gen_component[0].u_counters.hit3_q", cycle + 5), "1");
}

TEST(Diagnosis, APassingRunLeavesNothing) {
  const Scratch scratch;
  ASSERT_EQ(scratch.run("glimu run " + word(source("examples/bugs/demo.gl"))).status, 0);
  EXPECT_EQ(scratch.run("ls").out, "");
}

TEST(Journal, KeepsTheSettingsOfDroppedRequests) {
  Simulation first({.unit = kDefault, .backend = Backend::kUntimed});
  debug::Journal journal(first);
  journal.execute(request::DefineHistogram{1, kAllComponents, true, IndexRule::kMan});
  journal.execute(request::Enable{Statistic::kHistogram, true});
  const std::vector<Pixel> pixels(kBurstPixels);
  for (std::size_t fed = 0; fed < 2 * debug::Journal::kMaxPixels; fed += pixels.size())
    journal.execute(request::Burst{pixels});

  Simulation second({.unit = kDefault, .backend = Backend::kUntimed});
  debug::replay(journal.steps(), second);
  EXPECT_TRUE(journal.partial());
  EXPECT_EQ(std::get<Table>(
                second.execute(request::Read{Statistic::kHistogram, 1, kAllComponents}))[0][kRed],
            debug::Journal::kMaxPixels);
}

}  // namespace
}  // namespace glimu::test
