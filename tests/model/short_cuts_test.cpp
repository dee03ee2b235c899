// The model's fast paths for streams and idle time, against the same model ticked every cycle.
#include "cases/random.hpp"
#include "core/core.hpp"
#include "glimu/registers.hpp"
#include "masters/timed_player.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

class Stepped final : public model::Target {
 public:
  Stepped(const Config& config, const TimingConstants& timing, bool short_cuts)
      : core(config, timing), player(*this, config.lanes, timing.output), short_cuts_(short_cuts) {}

  [[nodiscard]] const Outputs& outputs() const override { return core.outputs(); }
  void tick(const Inputs& inputs) override { core.tick(inputs); }
  std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels, Pixel* output) override {
    const std::size_t beats = short_cuts_ ? core.stream(inputs, pixels, output) : 0;
    streamed += beats;
    return beats;
  }
  Cycle rest(Cycle most) override {
    const Cycle cycles = short_cuts_ ? core.rest(most) : 0;
    rested += cycles;
    return cycles;
  }

  // All that a master sees of some traffic, and when the next beat is due.
  auto play(const model::Traffic& traffic, Cycle idle) {
    std::vector<std::tuple<std::uint32_t, std::optional<Cycle>, std::optional<Cycle>>> responses;
    for (const Response& response : player.play(traffic))
      responses.emplace_back(response.data, response.accepted, response.answered);
    player.idle(idle);
    const auto pixels = player.output.take();
    return std::tuple(player.now(), handshakes(outputs()), core.output_due(), responses,
                      std::vector(pixels.begin(), pixels.end()));
  }

  model::Core core;
  model::TimedPlayer player;
  Cycle streamed = 0;
  Cycle rested = 0;

 private:
  bool short_cuts_;
};

Stimulus any_stimulus(cases::Random& random) {
  constexpr auto kAccesses = std::to_array<Access>({{true, reg::kHistSize, 0x83},
                                                    {true, reg::kHistControl, 0xF0001},
                                                    {true, reg::kHistControl, 0x70301},
                                                    {true, reg::kMinmaxControl, 0xF0001},
                                                    {false, reg::count_address(0, kRed)},
                                                    {false, reg::kMaximum}});
  Stimulus stimulus;
  if (random.one_in(4)) stimulus.gaps = {random.below(30), 0, 0};
  if (random.one_in(4)) stimulus.stalls = {0, random.below(30)};
  if (random.one_in(10)) stimulus.reset_at = random.below(100);
  for (std::uint32_t left = random.below(3); left != 0; --left) {
    Access& access = stimulus.accesses.emplace_back(random.pick(kAccesses));
    access.at = random.below(100);
    access.skew = random.between(-5, 5);
    access.stall = random.pick({0, 20});
  }
  return stimulus;
}

TEST(ModelFastPath, GivesWhatTickingEveryCycleGives) {
  Cycle streamed = 0;
  Cycle rested = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    cases::Random random(seed);
    const Config config{1U << random.below(4), 8, random.pick({5U, 32U}), 30};
    const TimingConstants timing{1 + random.below(6), 1 + random.below(12), random.below(20),
                                 random.below(8)};
    Stepped fast(config, timing, true);
    Stepped plain(config, timing, false);
    for (int stretch = 0; stretch < 20; ++stretch) {
      std::vector<Pixel> pattern(1 + random.below(20));
      for (Pixel& pixel : pattern) pixel.fill(static_cast<Fixed>(random.word()));
      const Stimulus stimulus = any_stimulus(random);
      const model::Framing framing{.lasts = std::vector<std::uint8_t>(random.below(2))};
      const model::Traffic traffic{stimulus, pattern, random.below(600), &framing};
      const Cycle idle = random.pick({0, 0, 3, 50});
      ASSERT_EQ(fast.play(traffic, idle), plain.play(traffic, idle)) << seed << ", " << stretch;
      ASSERT_TRUE(fast.core.datapath() == plain.core.datapath()) << seed << ", " << stretch;
    }
    streamed += fast.streamed;
    rested += fast.rested;
  }
  EXPECT_GT(streamed, 100'000);
  EXPECT_GT(rested, 100'000);
}

}  // namespace
}  // namespace glimu::test
