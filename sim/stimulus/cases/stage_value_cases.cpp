// Directed tests of the stages' values: every entry and boundary of a table, every bit of a
// product, and the ends of the range.
#include "cases/families.hpp"
#include "cases/stage_writer.hpp"

namespace glimu::cases {

using namespace reg;

void write_tables_case(CaseWriter& writer) {
  StageWriter bus(writer);
  const unsigned index = writer.number % 3;
  const unsigned log2_width = writer.number / 3 % (bus.log2_max_table() + 1);
  const std::uint32_t width = 1U << log2_width;
  const Fixed step = 1 << (kFixedFractionBits - bus.config.frac_bits);
  bus.any_table(index, log2_width, kAllComponents, width);
  bus.write(kStageEnable, tables_on(1U << index));

  // Each component meets each boundary from both sides, and in an order of its own.
  std::vector<Pixel> pixels = bus.picture(2 * width + 8);
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const std::uint32_t shuffle = bus.random.below(width);
    for (std::size_t i = 0; i < 2 * std::size_t{width}; ++i) {
      pixels[i][c] =
          bus.start_of(i / 2 ^ shuffle, log2_width, IndexRule::kSpec) - (i % 2 != 0 ? step : 0);
    }
  }
  bus.send({pixels});
  for (std::uint32_t i = 0; i < std::min(width, 64U) * kComponentCount; ++i)
    bus.read(entry_address(index, width <= 64 ? i / 4 : bus.random.below(width), i % 4));

  // Values far outside [0, 1], and components that must pass unchanged.
  pixels.resize(std::min<std::size_t>(pixels.size(), 24));
  const std::int32_t large = bus.largest_factor() / 2;
  bus.set_scale(0, {large, -large, large / 2, 3 * kFactorOne}, {});
  for (Components components = 0; components <= kAllComponents; ++components) {
    bus.write(kTableSize + 4 * index, kTableSizeComponents.put(components), 4);
    bus.write(kStageEnable, tables_on(7) | scales_on(bus.random.below(2)));
    bus.send({pixels});
  }
  // Defining a table clears every entry.
  bus.any_table(index, log2_width, kAllComponents, 0);
  bus.write(kStageEnable, tables_on(7));
  for (std::uint32_t entry = 0; entry < width; ++entry) {
    pixels.resize(width);
    pixels[entry].fill(bus.start_of(entry, log2_width, IndexRule::kSpec));
  }
  bus.send({pixels});
}

namespace {

std::int32_t negated(std::int32_t number) { return static_cast<std::int32_t>(0U - number); }

// One stage's multipliers at a time, with scale 0 before them and scale 2 after.
class Arithmetic : StageWriter {
 public:
  using StageWriter::StageWriter;

  void write_all() {
    const unsigned taps = stages.max_filter;
    if (stage_ == kInConvolution) {
      any_filter(2, taps, taps, kAllComponents, false);
      any_filter(3, taps, taps, kAllComponents, true);
      shape(taps, taps + 1);
    }
    for (unsigned bit = 24 - stages.factor_frac_bits; bit < 24 + stages.integer_bits; ++bit) {
      // One bit, and all those below it.
      const auto single = static_cast<std::int32_t>(1U << bit);
      for (const std::int32_t weight : {single, ~negated(single), negated(single)})
        trial(weight, kFactorOne);
    }
    for (unsigned bit = 24; bit < 23 + stages.integer_bits; ++bit) {
      trial(kFactorOne >> std::min(bit - 23, stages.factor_frac_bits), 1 << bit);
      trial(kFactorOne, 1 << bit);
    }
    for (const std::int32_t weight : {largest_factor(), ~largest_factor(), kFactorOne}) {
      trial(weight, largest_factor());
      trial(weight, ~largest_factor());
    }
    ends_of_the_range();
    if (stage_ == kInConvolution) convolve(3, kConstant);
    take_status();
  }

 private:
  static constexpr unsigned kLast = 2;

  [[nodiscard]] std::uint32_t enable() const {
    return stage_ == kInMatrix        ? kMatrixOn
           : stage_ == kInConvolution ? 0
                                      : scales_on(1U << stage_ / 2);
  }

  // Every multiplier of the stage gets a factor of about this size.
  void set_factors(std::int32_t weight) {
    const auto near = [&] {
      const std::int32_t noise = static_cast<std::int32_t>(random.word()) % (weight / 2 | 1);
      return random.one_in(2) ? weight : weight - weight / 2 + noise;
    };
    if (stage_ == kInMatrix) {
      for (std::uint32_t i = 0; i < 16; ++i) write(kMatrix + 4 * i, near());
    } else if (stage_ == kInConvolution) {
      const unsigned taps = stages.max_filter;
      for (std::uint32_t i = 0; i < taps * taps * kComponentCount; ++i)
        write(tap_address(2, i / 4 / taps, i / 4 % taps, i % 4), near());
      convolve(2, random.one_in(2) ? kConstant : kReplicate);
    } else {
      const Factors scale{near(), near(), near(), near()};
      set_scale(stage_ / 2, scale, {near(), 0, factor(2, false), -(weight / 2)});
    }
  }

  // Pixels of all sizes and both signs, so that some results show whatever the factors are.
  void send_pixels() {
    const unsigned taps = stages.max_filter;
    for (const unsigned shift : {0U, 3U, 6U, random.below(config.frac_bits)}) {
      Stream stream = frames(taps, taps + 1);
      for (Pixel& pixel : stream.pixels) {
        for (Fixed& value : pixel) {
          const auto any = static_cast<Fixed>(random.word());
          const Fixed bit = 1 << random.below(kFixedFractionBits + 1);  // these give rounding ties
          value = random.pick({any, any, bit, -bit}) >> shift;
        }
      }
      send(stream);
    }
  }

  void trial(std::int32_t weight, std::int32_t gain) {
    if (!random.one_in(out.reach.thinning())) return;
    const bool before = stage_ != kInScale0 && gain != kFactorOne;
    if (before) set_scale(0, {gain, gain, gain, gain}, {});
    set_factors(weight);
    write(kStageEnable, enable() | scales_on(before ? 1 : 0));
    send_pixels();
    take_status();
    if (stage_ == kInScale2 || std::abs(std::int64_t{weight} * gain) < std::int64_t{1} << 47)
      return;
    shrink_the_range();
    write(kStageEnable, enable() | scales_on((before ? 1 : 0) | 1U << kLast));
    send_pixels();
  }

  // Scales the whole range into [0, 1], where it is visible at the output.
  void shrink_the_range() {
    const std::int32_t shrink = kFactorOne >> stages.integer_bits;
    constexpr std::int32_t kHalf = kFactorOne / 2;
    set_scale(kLast, {shrink, shrink, shrink, shrink}, {kHalf, kHalf, kHalf, kHalf});
  }

  // One step inside the range and one step outside, for each component separately.
  void ends_of_the_range() {
    const Fixed step = 1 << (kFixedFractionBits - config.frac_bits);
    const std::int32_t gain = 1 << (22 + stages.integer_bits);
    if (stage_ == kInConvolution) {
      any_filter(1, 1, 1, kAllComponents, false);
      shape(1, 1);
    }
    for (unsigned c = 0; c < kComponentCount; ++c) {
      for (const Fixed value : {kFixedOne, kFixedOne - step, -kFixedOne, -kFixedOne - step}) {
        constexpr std::int32_t kTwo = 2 * kFactorOne;
        set_scale(0, {gain, gain, gain, gain}, {});
        if (stage_ == kInScale0) {
          const std::int32_t bias = value > 0 ? gain : -gain;
          set_scale(0, {gain, gain, gain, gain}, {bias, bias, bias, bias});
        } else if (stage_ == kInMatrix) {
          for (std::uint32_t i = 0; i < 16; ++i) write(kMatrix + 4 * i, i % 5 == 0 ? kTwo : 0);
        } else if (stage_ == kInConvolution) {
          write(tap_address(1, 0, 0, c), kTwo);
          convolve(1, kReduce);
        } else {
          set_scale(stage_ / 2, {kTwo, kTwo, kTwo, kTwo}, {});
        }
        write(kStageEnable, enable() | scales_on(1));
        Stream stream = frames(1, 1);
        stream.pixels[0] = {};
        stream.pixels[0][c] = value;
        send(stream);
        take_status();
      }
    }
  }

  unsigned stage_ = out.number % kArithmeticParts;
};

}  // namespace

void write_arithmetic_case(CaseWriter& writer) { Arithmetic(writer).write_all(); }

}  // namespace glimu::cases
