// The commands that bypass GL, checked on the RTL's pins.
#include "glimu/registers.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using ::testing::Each;
using ::testing::SizeIs;

// The inputs of a script's run in lockstep. Its cycles count from the script's first call.
class Inputted : public Probe {
 public:
  explicit Inputted(const std::string& text, const Setup& setup = {kDefault}) {
    const script::Script script = script::parse("test.gl", text);
    const RunResult run =
        simulate(setup, [&](Unit& unit) { script::run(script, {}, unit); }, {this});
    EXPECT_FALSE(run.divergence);
  }

  void on_call(const request::Label& call) override { started_ |= call.line != 0; }
  void on_settled(const Monitor& pins, Rtl& /*rtl*/) override {
    if (!started_) return;
    const Inputs& in = pins.in();
    if (pins.in_reset) in_reset.push_back(all.size());
    if (const auto& read = pins.buses[false].accepted) reads.push_back(read->address);
    if (pins.moves(Port::kStreamIn)) {
      beats.push_back(in);
      accepted.push_back(all.size());
    }
    all.push_back(in);
  }

  template <typename Getter>
  [[nodiscard]] std::vector<std::int64_t> of_beats(const Getter& get) const {
    std::vector<std::int64_t> values(beats.size());
    std::ranges::transform(beats, values.begin(), get);
    return values;
  }

  std::vector<Inputs> all, beats;
  std::vector<Cycle> accepted, in_reset;
  std::vector<std::uint32_t> reads;

 private:
  bool started_ = false;
};

Fixed red(const Inputs& in) { return in.s_axis_tdata[0][kRed]; }
LaneKeep keep(const Inputs& in) { return in.s_axis_tkeep[0]; }
std::uint32_t last(const Inputs& in) { return in.s_axis_tlast; }

TEST(GlimuStream, RepeatsItsPixelsAndEndsWithTlast) {
  const Inputted pins("glimuStream(5, {1, 2, 3, 4,  -1, 0xFFFFFFFE, 0x7FFFFFFF, 0})");
  EXPECT_THAT(pins.accepted, ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(pins.of_beats(red), ElementsAre(1, -1, 1, -1, 1));
  EXPECT_EQ(pins.beats.at(1).s_axis_tdata[0], (Pixel{-1, -2, INT32_MAX, 0}));
  EXPECT_THAT(pins.of_beats(keep), Each(kWholeLane));
  EXPECT_THAT(pins.of_beats(last), ElementsAre(0, 0, 0, 0, 1));
}

TEST(GlimuStream, RepeatsItsKeepsAndLastsEachAtItsOwnLength) {
  const Inputted pins("glimuStream(5, {4{0}}, {0xFFFF, 0, 0x0FF0}, {0, 1})");
  EXPECT_THAT(pins.of_beats(keep), ElementsAre(0xFFFF, 0, 0x0FF0, 0xFFFF, 0));
  EXPECT_THAT(pins.of_beats(last), ElementsAre(0, 1, 0, 1, 0));
}

TEST(GlimuStream, HasAKeepForEachPixelButALastForEachBeat) {
  const Inputted pins("glimuStream(6, {4{0}}, {1, 2, 3}, {1, 0})", {.unit = describe("wide")});
  ASSERT_THAT(pins.of_beats(last), ElementsAre(1, 0));
  EXPECT_EQ(pins.beats[0].s_axis_tkeep, (LaneKeeps{1, 2, 3, 1}));
  EXPECT_EQ(pins.beats[1].s_axis_tkeep, (LaneKeeps{2, 3, 0, 0}));
}

TEST(GlimuStream, CountsOnlyWholeLanesAndDrawsNothing) {
  for (const Backend backend : {Backend::kCosim, Backend::kModel, Backend::kUntimed}) {
    EXPECT_EQ(problems(R"(
        glHistogram(GL_HISTOGRAM, 2, GL_LUMINANCE, 0) glEnable(GL_HISTOGRAM)
        glimuStream(0, {})
        glimuStream(30000, {4{0x40000000}}, {0xFFFF, 0x7FFF, 0})
        glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, {9})
        glimuStream(100000, {4{0x40000000}})
        glGetHistogram(GL_HISTOGRAM, 0, GL_RED, GL_INT) == {1, 110000}
        glReadPixels(0, 0, 2, 1, GL_RED, GL_UNSIGNED_BYTE) == {9, 0})",
                       {.unit = kDefault, .backend = backend}),
              "")
        << name_of(backend);
  }
}

TEST(GlimuIdle, PutsTheGivenCyclesBetweenTwoStreams) {
  const std::string beat = " glimuStream(1, {4{0}}) ";
  EXPECT_THAT(Inputted(beat + "glimuIdle(0)" + beat + "glimuIdle(65535)" + beat).accepted,
              ElementsAre(0, 1, 65537));
}

TEST(GlimuNoise, RandomisesIdlePinsExceptValidsUntilTurnedOff) {
  const Inputted pins("glimuNoise(7) glimuIdle(50) glimuNoise(0) glimuIdle(50)");
  for (const Port& port : kInputPorts) {
    const auto moves_from = [&](std::size_t first) {
      return std::any_of(&pins.all.at(first), &pins.all.at(first + 50), [&](const Inputs& in) {
        return !std::ranges::equal(port.in(in, 1), port.in(pins.all[first], 1));
      });
    };
    EXPECT_EQ(moves_from(0), port.role != Port::kValid) << port.name;
    EXPECT_FALSE(moves_from(50)) << port.name;
  }
}

TEST(GlimuNoise, FollowsItsSeed) {
  const auto noise = [](const std::string& seed) {
    return Inputted("glimuNoise(" + seed + ") glimuIdle(1)").all.at(0).s_axis_tdata;
  };
  EXPECT_EQ(noise("1"), noise("1"));
  EXPECT_NE(noise("1"), noise("2"));
}

TEST(GlimuInspect, ReadsEverySettingExtremeAndCount) {
  using namespace reg;
  std::vector<std::uint32_t> state{kHistControl, kHistSize, kHistStatus, kMinmaxControl};
  for (unsigned c = 0; c < kComponentCount; ++c)
    state.insert(state.end(), {kMinimum + 4 * c, kMaximum + 4 * c});
  EXPECT_THAT(Inputted("glimuInspect()").reads, ::testing::UnorderedElementsAreArray(state));
  for (unsigned i = 0; i < 8 * kComponentCount; ++i) state.push_back(count_address(i / 4, i % 4));
  EXPECT_THAT(Inputted("glimuWrite(GLIMU_HIST_SIZE, 0x83) glimuInspect()").reads,
              ::testing::UnorderedElementsAreArray(state));
}

// By rule 8, the first beat is accepted in the second cycle with `aresetn` high.
TEST(GlimuReset, HoldsThePinLowForItsLength) {
  EXPECT_THAT(Inputted("glimuReset()").in_reset, ElementsAre(0, 1));
  EXPECT_THAT(Inputted("glimuReset(65535)").in_reset, SizeIs(65535));
  const Inputted pins("glimuReset(1) glimuStream(1, {4{0}})");
  EXPECT_THAT(pins.in_reset, ElementsAre(0));
  EXPECT_THAT(pins.accepted, ElementsAre(2));
}

TEST(GlimuResetAt, CutsTheNextStreamShortAndNoOther) {
  const Inputted pins("glimuResetAt(2, 3) glimuStream(99, {4{0}}) glimuStream(4, {4{0}})");
  EXPECT_THAT(pins.in_reset, ElementsAre(2, 3, 4));
  EXPECT_THAT(pins.accepted, ElementsAre(0, 1, 6, 7, 8, 9));
}

TEST(GlimuResetAt, WaitsForItsCycleAfterAShortStream) {
  EXPECT_THAT(Inputted("glimuResetAt(10) glimuStream(1, {4{0}})").in_reset, ElementsAre(10, 11));
}

TEST(BusCommands, TheLongestStreamIsAllowed) {
  EXPECT_THAT(Inputted("glimuResetAt(3) glimuStream(68719476736, {4{0}})").beats, SizeIs(3));
}

TEST(BusCommands, EachMistakeNamesItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"glimuStream(1)", "1:14: error: too few arguments for glimuStream(count, components, keeps"},
      {"glimuStream(-1, {4{0}})", "1:13: error: 'count' must be a whole number from 0 to"},
      {"glimuStream(68719476737, {4{0}})",
       "1:13: error: 'count' must be a whole number from 0 to 68719476736"},
      {"glimuStream(1, {})", "1:16: error: expected four components for each pixel, and a pixel"},
      {"glimuStream(1, {5{0}})", "1:16: error: expected four components for each pixel"},
      {"glimuStream(1, NULL)", "1:16: error: expected a list"},
      {"glimuStream(1, {4194308{0}})", "1:16: error: expected a list of at most 4194304 numbers"},
      {"glimuStream(1, {0, 0, 0, 0.5})", "1:26: error: expected a whole number"},
      {"glimuStream(1, {0, 0, 0, _})", "1:26: error: "},
      {"glimuStream(1, {0, 0, 0, 0x100000000})",
       "1:26: error: expected a whole number from -2147483648 to 4294967295"},
      {"glimuStream(1, {4{0}}, {0x10000})", "1:25: error: expected a whole number from 0 to 65535"},
      {"glimuStream(1, {4{0}}, {}, {2})", "1:29: error: expected a whole number from 0 to 1"},
      {"glimuIdle(65536)", "1:11: error: 'cycles' must be a whole number from 0 to 65535"},
      {"glimuIdle(-1)", "1:11: error: 'cycles' must be a whole number from 0 to 65535"},
      {"glimuNoise(0x100000000)", "1:12: error: 'seed' must be a whole number"},
      {"glimuInspect(1)", "1:14: error: too many arguments for glimuInspect()"},
      {"glimuReset(0)", "1:1: error: a reset takes at least one cycle"},
      {"glimuReset(65536)", "1:12: error: 'length' must be a whole number"},
      {"glimuResetAt(5, 0)", "1:1: error: a reset takes at least one cycle"},
      {"glimuResetAt(1073741825)", "1:1: error: a reset comes within 2^30 cycles"},
      {"glimuResetAt(5, 1) glimuIdle(9)", "1:1: error: this waits for pixels"},
  };
  for (const auto& [script, message] : cases)
    EXPECT_THAT(problems_untimed(script), StartsWith("test.gl:" + message)) << script;
}

}  // namespace
}  // namespace glimu::test
