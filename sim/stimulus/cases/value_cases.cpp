// Directed tests of pixel values: every bit, every bin boundary, and every pattern of repeated
// bins.
#include <utility>

#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

// Two values whose highest differing bit is `bit`. With `against`, the lower bits differ the other
// way, so that a comparator which ignores that bit gives the wrong order rather than a tie.
std::array<Pixel, 2> pair_apart_in(unsigned bit, bool against, Random& random) {
  std::array<Pixel, 2> pair;
  const std::uint32_t mask = 1U << bit;
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const std::uint32_t base = random.below(kFixedOne);
    const std::uint32_t lower = against ? (mask - 1) & (kFixedOne - 1) : 0;
    pair[0][c] = static_cast<Fixed>((base & ~mask) | lower);
    pair[1][c] = static_cast<Fixed>((base | mask) & ~lower);
  }
  return pair;
}

// Each pixel in a beat of its own, in its own lane.
Stream alone(const std::vector<std::pair<Pixel, unsigned>>& pixels, unsigned lanes) {
  Stream stream;
  for (const auto& [pixel, own_lane] : pixels) {
    for (unsigned lane = 0; lane < lanes; ++lane) {
      stream.pixels.push_back(lane == own_lane ? pixel : Pixel{});
      stream.framing.keeps.push_back(lane == own_lane ? kWholeLane : 0);
    }
  }
  stream.count = stream.pixels.size();
  return stream;
}

}  // namespace

// Compares one lane with itself, with each other lane, and with minmax's initial values.
void write_bits_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const unsigned lanes = bus.config.lanes;
  const unsigned lane = writer.number % lanes;
  const auto trial = [&](Stream stream) {
    stream.stimulus.gaps = {random.pick({0U, 0U, 1U, 3U})};
    // Under backpressure a beat waits in the output FIFO, whose bits must be checked too.
    stream.stimulus.stalls = {random.pick({0U, 2U})};
    bus.write(kMinmaxClear, kAllComponents);
    bus.send(stream);
    bus.inspect();
  };

  bus.write(kMinmaxControl, enabled());
  bus.noise(random.one_in(2));
  for (unsigned bit = 0; bit < 32; ++bit) {
    for (unsigned other = 0; other < lanes; ++other) {
      for (unsigned variant = 0; variant < 4; ++variant) {
        const auto pair = pair_apart_in(bit, variant >= 2, random);
        trial(alone({{pair[variant % 2], lane}, {pair[1 - variant % 2], other}}, lanes));
      }
    }
    const std::uint32_t mask = 1U << bit;
    for (const std::uint32_t value : {mask, kFixedOne - mask, kFixedOne + mask, 0 - mask, ~mask}) {
      Pixel pixel;
      pixel.fill(static_cast<Fixed>(value));
      trial(alone({{pixel, lane}}, lanes));
    }
  }
}

// The first and the last value of every bin, in every lane and component, of one width and rule.
void write_bins_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const auto rule = static_cast<IndexRule>(writer.number % 2);
  const unsigned log2_width = writer.number / 2 % (bus.log2_max_width() + 1);
  const std::uint32_t width = 1U << log2_width;
  const std::uint32_t control = enabled() | (rule == IndexRule::kSpec ? kSpecRule : 0);
  bus.set_up(log2_width, control, enabled() | kSink);

  // Unequal counts expose two swapped bins. An odd stride visits every bin.
  std::array<std::uint32_t, kComponentCount> strides;
  for (std::uint32_t& stride : strides) stride = random.word() | 1;
  Stream stream;
  for (std::uint32_t i = 0; i < width; ++i) {
    for (const unsigned end : {0, 1}) {
      Pixel pixel;
      for (unsigned c = 0; c < kComponentCount; ++c) {
        pixel[c] =
            bus.start_of(i * strides[c] % width + end, log2_width, rule) - static_cast<Fixed>(end);
      }
      const std::uint32_t most = bus.largest_count() < 6 * bus.config.lanes ? 1 : 3;
      stream.pixels.insert(stream.pixels.end(), (1 + random.below(most)) * bus.config.lanes, pixel);
    }
    if (stream.pixels.size() < kBurstPixels && i + 1 < width) continue;
    stream.count = stream.pixels.size();
    bus.send(std::exchange(stream, {}));
  }
  bus.inspect();

  // Each way to clear the table must clear every bin, and no other component.
  if (writer.reach.thinning() > 1 && log2_width > 8) return;
  if (rule == IndexRule::kMan) {
    const Components first = random.between(1, 14);
    bus.write(kHistClear, first);
    bus.inspect();
    bus.write(kHistClear, kAllComponents - first);
  } else {
    const unsigned narrower = random.below(log2_width + 1);
    bus.write(kHistSize, size_word(narrower));
    for (unsigned bit = narrower; bit < log2_width; ++bit)
      bus.read(count_address(1U << bit | random.below(1U << bit), random.below(kComponentCount)));
    bus.write(kHistSize, size_word(log2_width));
  }
  bus.inspect();
}

// Two bins whose numbers differ in one bit, in every order and with bubbles; and then every period.
void write_repeats_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const unsigned log2_width = std::min(bus.log2_max_width(), bus.config.frac_bits);
  const std::uint32_t width = 1U << log2_width;
  const auto length = static_cast<std::uint32_t>(
      std::clamp<std::uint64_t>(bus.largest_count() / bus.config.lanes, 2, 400));
  const auto trial = [&](const std::vector<std::uint32_t>& bins, Stream stream, const auto& next) {
    for (std::uint32_t i = 0; i < length * bus.config.lanes; ++i) {
      Pixel& pixel = stream.pixels.emplace_back();
      for (Fixed& value : pixel) value = bus.middle_of(bins[next(i)], log2_width);
    }
    stream.count = stream.pixels.size();
    if (length < 400) bus.write(kHistClear, kAllComponents);
    bus.send(stream);
    for (const std::uint32_t bin : bins) bus.read_bin(bin);
  };

  bus.set_up(log2_width, enabled(), enabled() | (writer.reach.full_rate ? 0 : kSink));
  bus.noise(random.one_in(2));
  for (unsigned bit = 0; bit < log2_width; ++bit) {
    const std::uint32_t bin = random.below(width);
    for (int variant = 0; variant < 4; ++variant) {
      Stream stream;
      for (int i = 0; i < 61; ++i) {
        if (variant == 1) stream.stimulus.gaps.push_back(random.pick({0, 0, 1, 2, 3}));
        if (variant == 2) stream.stimulus.stalls.push_back(random.pick({0, 0, 1, 2, 3}));
        if (variant == 3) stream.framing.keeps.push_back(random.one_in(3) ? 0 : kWholeLane);
      }
      trial({bin, bin ^ 1U << bit}, stream, [&](std::uint32_t) { return random.below(2); });
    }
  }
  for (std::uint32_t period = 1; period <= 20 / writer.reach.thinning() + 4; ++period) {
    std::vector<std::uint32_t> bins(period);
    for (std::uint32_t& bin : bins) bin = random.below(width);
    trial(bins, {}, [&](std::uint32_t i) { return i / bus.config.lanes % period; });
  }
}

}  // namespace glimu::cases
