// Exactness, against expectations in integer arithmetic.
#include "gl/context.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

struct Rig {
  explicit Rig(const gl::Rules& rules, const glimu::Setup& setup = {kDefault})
      : simulation(setup), context(simulation, rules) {}

  void draw(gl::Enum format, gl::Enum type, std::int32_t count, const void* data) {
    context.frame_buffer.draw_pixels({count}, format, type, [&](const gl::Layout&) {
      return static_cast<const std::uint8_t*>(data);
    });
  }

  Simulation simulation;
  gl::Context context;
};

// The bin of numerator / denominator.
std::int64_t exact_bin(std::int64_t numerator, std::int64_t denominator, std::int64_t width,
                       IndexRule rule) {
  const std::int64_t scale = rule == IndexRule::kMan ? width : width - 1;
  return std::min(
      (2 * std::max<std::int64_t>(numerator, 0) * scale + denominator) / (2 * denominator),
      width - 1);
}

// The bin rises with the value, so equal counts mean that each value is in its own bin.
template <typename Sample>
void expect_exact_bins(gl::Enum type, const gl::Rules& rules, const std::string& config,
                       std::int32_t widest) {
  constexpr std::int64_t kLargest = (1 << 8 * sizeof(Sample)) - 1;
  std::vector<Sample> values(kLargest + 1);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Sample>(i);
  Rig unit(rules, {.unit = describe(config)});
  unit.context.imaging.enable(GL_HISTOGRAM, true);
  for (std::int32_t width = 1; width <= widest; width *= 2) {
    std::vector<double> expected(width);
    for (const std::int64_t value : values)
      ++expected[exact_bin(std::is_signed_v<Sample> ? 2 * value + 1 : value, kLargest, width,
                           rules.index)];
    unit.context.imaging.histogram(GL_HISTOGRAM, width, GL_LUMINANCE, true);
    unit.draw(GL_RED, type, kLargest + 1, values.data());
    const gl::Packed counts = unit.context.imaging.read(
        Statistic::kHistogram, {GL_HISTOGRAM, false, GL_RED, GL_UNSIGNED_INT});
    for (std::int32_t bin = 0; bin < width; ++bin)
      ASSERT_EQ(counts.value(bin), expected[bin])
          << "bin " << bin << " of " << width << ", " << rules.name;
  }
}

TEST(Precision, Every16BitValueLandsInItsExactBin) {
  for (const gl::Rules& rules : {gl::kManRules, gl::kSpecRules}) {
    expect_exact_bins<std::uint16_t>(GL_UNSIGNED_SHORT, rules, "default", 4096);
    expect_exact_bins<std::int16_t>(GL_SHORT, rules, "default", 4096);
  }
}

TEST(Precision, SmallIsExactFor8BitValues) {
  for (const gl::Rules& rules : {gl::kManRules, gl::kSpecRules}) {
    expect_exact_bins<std::uint8_t>(GL_UNSIGNED_BYTE, rules, "small", 256);
    expect_exact_bins<std::int8_t>(GL_BYTE, rules, "small", 256);
  }
}

TEST(Precision, Every16BitExtremeReadsBackAsTheFormulasSay) {
  Rig unit(gl::kManRules, {.unit = kDefault, .backend = Backend::kUntimed});
  gl::Imaging& imaging = unit.context.imaging;
  imaging.enable(GL_MINMAX, true);
  const auto maximum = [&](gl::Enum type, bool reset) {
    return imaging.read(Statistic::kMinmax, {GL_MINMAX, reset, GL_RED, type}).value(1);
  };
  for (std::int64_t value = 0; value <= 0xFFFF; ++value) {
    unit.draw(GL_RED, GL_UNSIGNED_SHORT, 1, &value);
    ASSERT_EQ(maximum(GL_BYTE, false), 255 * value / 131070);
    ASSERT_EQ(maximum(GL_SHORT, false), value / 2);
    ASSERT_EQ(maximum(GL_UNSIGNED_INT, false), value * 65537);
    ASSERT_EQ(maximum(GL_UNSIGNED_SHORT, true), value);
    if (value > 0x7FFF) continue;
    unit.draw(GL_RED, GL_SHORT, 1, &value);
    ASSERT_EQ(maximum(GL_SHORT, true), value);
  }
}

}  // namespace
}  // namespace glimu::test
