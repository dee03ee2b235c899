#include <random>

#include "core/statistics.hpp"
#include "testbench/simulate.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(ModelFastPath, GivesTheValuesOfThePlainFormulas) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Config config{1U << random() % 4, 65536, trial % 5 == 0 ? 5U : 32U,
                        static_cast<unsigned>(2 + random() % 29)};
    const std::uint32_t width = 1U << random() % (trial % 10 == 1 ? 17 : 9);
    const model::Statistics::Settings settings{static_cast<Components>(random() % 16),
                                               static_cast<Components>(random() % 16),
                                               static_cast<IndexRule>(trial % 2)};
    std::vector<Pixel> pixels(random() % 400);
    for (Pixel& pixel : pixels) {
      for (Fixed& value : pixel)
        value =
            static_cast<Fixed>(random() % 4 == 0 ? random() : random() >> 2 & ~0U << random() % 30);
    }
    model::Statistics fast(config);
    model::Statistics plain(config);
    std::vector<Pixel> fast_out(pixels.size());
    std::vector<Pixel> plain_out(pixels.size());
    fast.define_table(width);
    plain.define_table(width);
    fast.take(pixels, settings, fast_out.data());
    plain.take_plainly(pixels, settings, plain_out.data());

    ASSERT_EQ(fast_out, plain_out);
    ASSERT_EQ(fast.minimum(), plain.minimum());
    ASSERT_EQ(fast.maximum(), plain.maximum());
    ASSERT_EQ(fast.saturated(), plain.saturated());
    for (std::uint32_t i = 0; i < 4 * width; ++i)
      ASSERT_EQ(fast.count(i / 4, i % 4), plain.count(i / 4, i % 4));
  }
}

// A list of zero gaps sends the model through its general rules.
TEST(ModelFastPath, GivesTheCyclesOfTheGeneralRules) {
  for (const char* config : {"default", "wide"}) {
    for (const std::size_t count : {1, 2, 7, 4096}) {
      const std::vector<Pixel> pixels(count);
      const auto cycles = [&](const Stimulus& stimulus) {
        return simulate({.unit = describe(config), .backend = Backend::kModel},
                        [&](Unit& unit) {
                          unit.execute(request::Burst{.pixels = pixels, .stimulus = stimulus});
                          unit.execute(request::Identify{});
                        })
            .cycles;
      };
      EXPECT_EQ(cycles({}), cycles({.gaps = {0}}));
    }
  }
}

}  // namespace
}  // namespace glimu::test
