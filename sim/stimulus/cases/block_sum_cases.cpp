// The directed tests of a matrix and a filter, and every kind's probes.
#include <algorithm>
#include <numeric>
#include <utility>

#include "cases/block_families.hpp"
#include "cases/block_writer.hpp"

namespace glimu::cases {
namespace {

using model::Sum;

// Chooses the values of one sum: a pixel's components, or one component of a window.
class Terms {
 public:
  Terms(BlockWriter& out, unsigned component)
      : values(out.block.terms()),
        divisor(out.block.divisor()),
        range(std::int64_t{1} << out.block.out_bits[component]),
        out_(out),
        component_(component),
        factors_(out.block.row(out.factors, component)),
        constant_(out.block.constant(out.factors, component)) {}

  void randomize() {
    const unsigned fewer_bits =
        out_.random.one_in(2) ? 0 : out_.random.below(out_.block.in_bits[0]);
    for (std::size_t term = 0; term < values.size(); ++term)
      values[term] = out_.random.between(0, largest(term) >> fewer_bits);
  }

  /// The largest sum of one sign, scaled by a part of 256.
  void saturate(bool positive, std::int64_t part) {
    for (std::size_t term = 0; term < values.size(); ++term)
      values[term] =
          (factors_[term] > 0) == positive ? static_cast<Fixed>(largest(term) * part / 256) : 0;
  }

  /// Brings the sum near `target`, with the largest factors first.
  void aim_at(Sum target) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t term) { return std::abs(factors_[term]); });
    for (const std::size_t term : order) {
      if (factors_[term] == 0) return;
      values[term] = static_cast<Fixed>(
          std::clamp<Sum>(values[term] + (target - sum()) / factors_[term], 0, largest(term)));
    }
  }

  /// Looks nearby for a sum in range that leaves this remainder.
  void aim_at_remainder(std::int64_t remainder) {
    constexpr unsigned kTries = 400;
    Sum total = sum();
    for (unsigned step = 0; step < kTries && ((total - remainder) % divisor != 0); ++step) {
      const std::size_t term = out_.random.below(values.size());
      const bool too_low = total < 0, too_high = total >= Sum{range} * divisor;
      const Fixed move = too_low || too_high ? ((factors_[term] > 0) == too_low ? 1 : -1)
                                             : out_.random.between(-3, 3);
      const Fixed next = std::clamp(values[term] + move, 0, largest(term));
      total += Sum{factors_[term]} * (next - std::exchange(values[term], next));
    }
  }

  std::vector<Fixed> values;
  const std::int64_t divisor, range;

 private:
  [[nodiscard]] Fixed largest(std::size_t term) const {
    return out_.largest(out_.block.kind == Block::kMatrix ? term : component_);
  }
  [[nodiscard]] Sum sum() const {
    Sum total = constant_;
    for (std::size_t term = 0; term < values.size(); ++term)
      total += Sum{factors_[term]} * values[term];
    return total;
  }

  BlockWriter& out_;
  unsigned component_;
  const model::Value* factors_;
  Sum constant_;
};

// Sends about `count` sums that `choose` has made. A filter's windows lie side by side.
void send_sums(BlockWriter& out, std::size_t count, const std::function<void(Terms&)>& choose) {
  const Block& block = out.block;
  const auto chosen = [&](unsigned component) {
    Terms terms(out, component);
    terms.randomize();
    choose(terms);
    return std::move(terms.values);
  };
  if (block.kind == Block::kMatrix) {
    Pixels pixels(count);
    for (Pixel& pixel : pixels)
      std::ranges::copy(chosen(out.random.below(block.out_bits.size())), pixel.begin());
    return out.send_all(pixels);
  }
  const auto [width, height] = block.set.size;
  const auto [columns, rows] = block.set.taps;
  for (std::size_t done = 0; done < count;) {
    const std::uint32_t left = out.random.below(std::min(columns, width - columns + 1)),
                        top = out.random.below(std::min(rows, height - rows + 1));
    const std::uint32_t lines = std::min<std::uint32_t>(
        height, top + rows * (1 + BlockWriter::kLongestPattern / (width * rows)));
    Pixels pixels = out.varied_pixels(std::size_t{width} * lines);
    for (std::uint32_t y = top; y + rows <= lines; y += rows) {
      for (std::uint32_t x = left; x + columns <= width; x += columns, ++done) {
        for (unsigned c = 0; c < block.components(); ++c) {
          const std::vector<Fixed> values = chosen(c);
          for (std::size_t term = 0; term < values.size(); ++term)
            pixels[(y + term / columns) * width + x + term % columns][c] = values[term];
        }
      }
    }
    out.send(out.frame_of(std::move(pixels), 0));
    if (!out.has_time(8 * BlockWriter::kUsualCycles)) return;
  }
}

void aim_in_range(Random& random, Terms& terms) {
  terms.aim_at(Sum{random.below(terms.range)} * terms.divisor);
}

void set_each_coefficient(BlockWriter& out, const std::function<std::int64_t(std::size_t)>& value) {
  if (!out.block.has(Block::kCoefficients)) return;
  Numbers values(out.factors.size());
  for (std::size_t index = 0; index < values.size(); ++index) values[index] = value(index);
  out.set_coefficients(std::move(values));
}

// With any number of significant bits, and either sign.
std::int64_t any_coefficient(BlockWriter& out, unsigned bits) {
  const std::int64_t size = out.random.word() >> (32 - bits);
  return out.random.one_in(3) ? -size : size;
}

}  // namespace

// The settings are not known yet, so the coefficients take every magnitude, also single bits for
// ties.
void write_block_probe(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  const Block& block = out.block;
  if (!block.has_sums()) {
    out.configure();
    const Fixed most = (1 << std::ranges::max(block.in_bits)) - 1;
    for (unsigned round = 0; round < 2; ++round) {
      Pixels pixels;
      for (Fixed step = 0; step < 700; ++step)
        pixels.insert(pixels.end(), step % 7 == 0 ? 2 : 1, out.pixel([&](unsigned) {
          return random.pick(
              {step / 8, most - step / 8, random.between(0, most), random.between(0, most)});
        }));
      out.send(out.frame_of(pixels, pixels.size()));
      out.inspect();
    }
    return;
  }
  if (!block.has(Block::kCoefficients))
    return send_sums(out, 600, [&](Terms& terms) {
      aim_in_range(random, terms);
      if (random.one_in(2)) terms.aim_at_remainder(terms.divisor / 2);
    });
  // A large frame has time for only one set, which then has them all: small, large and negative.
  const unsigned bits = std::ranges::max(block.coefficient_bits);
  for (unsigned step = 0; step < bits; ++step) {
    const unsigned size = 1 + (step * 7 + (out.number + 1) * bits / (kBlockProbes + 1)) % bits;
    const unsigned used = bits % 7 == 0 ? 1 + (step + size) % bits : size;
    set_each_coefficient(out, [&](std::size_t) {
      return (out.number + step) % 3 == 2 ? any_coefficient(out, 2) << (std::max(used, 2U) - 2)
                                          : any_coefficient(out, used);
    });
    Pixels pixels(std::clamp<std::size_t>(out.frame_pixels(), 64, BlockWriter::kLongestPattern));
    unsigned fewer = 0;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      if (i % 8 == 0) fewer = random.one_in(2) ? 0 : random.below(block.in_bits[0]);
      pixels[i] = out.pixel([&](unsigned c) { return random.between(0, out.largest(c) >> fewer); });
    }
    out.send(out.frame_of(std::move(pixels), 64));
  }
}

// Each bit of each coefficient, with sums that are brought into range so that it shows.
void write_block_bits_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  const Block& block = out.block;
  const unsigned bits =
      block.has(Block::kCoefficients) ? std::ranges::max(block.coefficient_bits) : 1;
  for (std::uint32_t trial = out.number * 64; out.has_time(); ++trial) {
    const std::size_t chosen = random.below(out.factors.size());
    const unsigned style = random.below(4);
    set_each_coefficient(out, [&](std::size_t index) -> std::int64_t {
      const std::int64_t bit = std::int64_t{1} << trial % bits;
      if (style == 0) return random.pick({bit, -bit, bit - 1, -bit - 1});
      if (style == 1) return any_coefficient(out, trial % bits + 1);
      if (index == chosen || (style == 2 && random.one_in(3)))
        return random.pick({bit, -bit, ~bit, bit | 1});
      return style == 2 ? 0
                        : random.pick({std::int64_t{0}, out.most_coefficient(index),
                                       any_coefficient(out, bits)});
    });
    send_sums(out, 40, [&](Terms& terms) {
      const std::size_t term = random.below(terms.values.size());
      if (random.one_in(6)) {
        std::ranges::fill(terms.values, 0);
        terms.values[term] = 1 << random.below(std::ranges::min(block.in_bits));
      } else if (!random.one_in(5)) {
        aim_in_range(random, terms);
      }
    });
  }
}

// The largest sums of either sign, and every size on the way there.
void write_block_largest_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  for (std::uint32_t trial = 0; out.has_time(); ++trial) {
    set_each_coefficient(out, [&](std::size_t index) {
      const std::int64_t least = out.least_coefficient(index), most = out.most_coefficient(index);
      if (trial < 2) return (trial + out.number) % 2 == 0 ? most : least;
      return trial % 2 == 0
                 ? random.pick({least, most})
                 : random.pick<std::int64_t>({least, least + 1, -1, 0, 1, most - 1, most});
    });
    send_sums(out, trial < 4 ? 300 : 40, [&](Terms& terms) {
      const bool positive = random.one_in(2);
      const unsigned style = random.below(4);
      if (style == 3) return aim_in_range(random, terms);
      terms.saturate(positive, style == 0 ? 256 : random.below(257));
      // Just past a power of two, where a sum that has lost its top bit is back in range.
      if (style == 2)
        terms.aim_at(((positive ? 1 : -1) * (Sum{terms.range} << random.below(12)) +
                      random.below(terms.range)) *
                     terms.divisor);
    });
  }
}

// Ties, and both ends of the range, from both sides.
void write_block_ties_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  while (out.has_time(BlockWriter::kUsualCycles / 8)) {
    out.configure();
    // With few significant bits, ties are common.
    const unsigned zeros = random.below(out.block.set.fraction + 1);
    if (random.one_in(2))
      set_each_coefficient(out,
                           [&](std::size_t index) { return out.factors[index] >> zeros << zeros; });
    send_sums(out, 60, [&](Terms& terms) {
      const std::int64_t remainder =
          random.pick({terms.divisor / 2, terms.divisor / 2, std::int64_t{0}}) +
          random.pick({-1, 0, 0, 1});
      const std::int64_t whole =
          random.pick<std::int64_t>({-1, 0, terms.range - 1, terms.range, random.below(terms.range),
                                     (std::int64_t{2} << random.below(8)) - 1});
      terms.aim_at(Sum{whole} * terms.divisor + remainder);
      if (random.one_in(2)) terms.aim_at_remainder(remainder);
    });
  }
}

// Frames whose results stay in range up to the edge, each on another level than the last.
void write_block_borders_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  for (std::uint32_t trial = 0; out.has_time(); ++trial) {
    // One tap alone shows where its pixel came from.
    const std::size_t tap = trial / 4 % out.factors.size();
    if (trial % 4 == 0)
      set_each_coefficient(
          out, [&](std::size_t index) { return index == tap ? out.block.divisor() : 0; });
    if (trial % 4 == 2) out.configure(), out.pace();
    const std::int64_t gain =
        std::accumulate(out.factors.begin(), out.factors.end(), std::int64_t{0}) /
        out.block.divisor();
    const Pixel level = out.random_pixel();
    const std::int32_t spread = 1 << random.below(out.block.in_bits[0]);
    Pixels pixels(std::min<std::uint64_t>(out.frame_pixels(), BlockWriter::kLongestPattern));
    for (Pixel& one : pixels)
      one = out.pixel([&](unsigned c) {
        return level[c] / std::max<std::int64_t>(gain, 1) + random.between(-spread, spread);
      });
    out.send(out.frame_of(std::move(pixels), 0));
  }
}

}  // namespace glimu::cases
