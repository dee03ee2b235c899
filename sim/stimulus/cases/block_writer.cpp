#include "cases/block_writer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace glimu::cases {

BlockWriter::BlockWriter(CaseWriter& writer)
    : block(*writer.block),
      random(writer.random),
      number(writer.number),
      factors(block.factors(std::vector<std::uint32_t>(block.coefficient_bits.size()))),
      writer_(writer) {
  if (block.set.has_noise) add(request::Noise{random.word() | 1});
}

request::Frame BlockWriter::frame_of(Pixels pixels, std::uint64_t count) {
  request::Frame frame{block.set.size[0], block.set.size[1], block.components(), std::move(pixels)};
  if (block.is_sized()) return frame;
  const std::uint64_t beats = (count + block.lanes - 1) / block.lanes;
  // The lines are equally long, so their number must divide the beats.
  frame.height = std::gcd(beats, std::uint64_t{random.pick({1U, 6U, 60U, 840U, 720720U})});
  if (random.one_in(2) && beats / frame.height > frame.height) frame.height = beats / frame.height;
  if (std::uint64_t{frame.height} * block.set.blanking[0] > std::max<std::uint64_t>(beats, 2000))
    frame.height = 1;
  while (beats / frame.height * block.lanes > 1U << 31) frame.height *= 2;
  frame.width = beats / frame.height * block.lanes;
  return frame;
}

void BlockWriter::send(request::Frame frame) {
  const auto mean = [](const std::vector<std::uint32_t>& waits) {
    return waits.empty() ? 0
                         : std::accumulate(waits.begin(), waits.end(), 0.0) /
                               static_cast<double>(waits.size());
  };
  const std::uint64_t beats = frame.count() / block.lanes;
  frame.pixels.resize(std::min<std::uint64_t>(frame.pixels.size(), frame.count() / frame.times));
  frame.stimulus = stimulus;
  const std::uint64_t cycles =
      static_cast<std::uint64_t>(static_cast<double>(beats) *
                                 (1 + mean(stimulus.gaps) + mean(stimulus.stalls))) +
      frame.times *
          (std::uint64_t{frame.height} * block.set.blanking[0] + block.frame_blanking() + 32);
  // A frame that a reset cuts short does not count as one.
  cycles_ += stimulus.reset_at ? *stimulus.reset_at + block.frame_blanking() + 32 : cycles;
  frames_ += stimulus.reset_at ? 0 : 1;
  stimulus.reset_at.reset();
  add(frame);
}

void BlockWriter::send_all(const Pixels& pixels) {
  const std::size_t step = block.is_sized() ? frame_pixels() : pixels.size();
  for (std::size_t first = 0; first < pixels.size(); first += step) {
    const auto part = std::span(pixels).subspan(first, std::min(step, pixels.size() - first));
    if (first != 0 && block.set.by_frame) inspect();
    send(frame_of({part.begin(), part.end()}, part.size()));
  }
}

void BlockWriter::inspect() {
  cycles_ += block.kind == Block::kHistogram ? block.entries() * (1 + block.set.read_gap) : 0;
  add(request::Inspect{});
}

void BlockWriter::pace() {
  stimulus.gaps = block.has(Block::kInValid) && random.one_in(2) ? writer_.waits()
                                                                 : std::vector<std::uint32_t>();
  stimulus.stalls = block.has(Block::kOutReady) && !random.one_in(3) ? writer_.waits()
                                                                     : std::vector<std::uint32_t>();
}

bool BlockWriter::start_afresh() {
  const bool can_reset = block.has(Block::kReset);
  if (block.has(Block::kClear) && (!can_reset || !random.one_in(3))) {
    add(request::StartAfresh{});
  } else if (can_reset) {
    add(request::Reset{random.pick({1U, 1U, 2U, 5U})});
  }
  cycles_ += block.frame_blanking() + block.set.reset_cycles;
  return can_reset || block.has(Block::kClear);
}

Pixel BlockWriter::pixel(const std::function<std::int64_t(unsigned)>& value) {
  Pixel result{};
  for (unsigned c = 0; c < block.components(); ++c)
    result[c] = static_cast<Fixed>(std::clamp<std::int64_t>(value(c), 0, largest(c)));
  return result;
}

Pixel BlockWriter::random_pixel() {
  return pixel([&](unsigned c) { return random.between(0, largest(c)); });
}

Pixels BlockWriter::varied_pixels(std::size_t count) {
  Pixels pool(random.between(1, 4)), pixels(count);
  for (Pixel& one : pool) one = random_pixel();
  const unsigned style = random.below(8);
  const std::int32_t spread = 1 << random.below(block.in_bits[0]);
  for (std::int64_t index = 0; Pixel & one : pixels) {
    one = style == 0 ? random.pick(pool) : pixel([&](unsigned c) -> std::int64_t {
      const Fixed most = largest(c);
      switch (style) {
        case 1: return random.pick(pool)[c];
        case 2: return random.pick({0, 1, most / 2, most / 2 + 1, most - 1, most, most, 0});
        case 3: return (pool[0][c] + index) & most;
        case 4: return random.below(spread + 1);
        case 5: return pool[0][c] + random.between(-spread, spread);
        default: return random.between(0, most);
      }
    });
    ++index;
  }
  return pixels;
}

Fixed BlockWriter::value_in(std::uint32_t bin, unsigned component) {
  const auto first_of = [&](std::uint32_t wanted) {
    Fixed low = 0;
    for (Fixed high = largest(component) + 1; low < high;) {
      const Fixed middle = (low + high) / 2;
      block.index_of(middle, component) < wanted ? low = middle + 1 : high = middle;
    }
    return low;
  };
  const Fixed low = std::min(first_of(bin), largest(component)),
              high = std::max(first_of(bin + 1) - 1, low);
  return low == high ? low : random.pick({low, high, random.between(low, high)});
}

std::int64_t BlockWriter::most_coefficient(std::size_t index) const {
  const unsigned bits =
      block.coefficient_bits[index] - (block.set.sign == BlockSettings::Sign::kUnsigned ? 0 : 1);
  return std::min<std::int64_t>((std::int64_t{1} << bits) - 1, block.set.coefficient_limit);
}

std::int64_t BlockWriter::least_coefficient(std::size_t index) const {
  if (block.set.sign == BlockSettings::Sign::kUnsigned) return 0;
  if (block.set.sign == BlockSettings::Sign::kMagnitude) return -most_coefficient(index);
  return -std::min<std::int64_t>(std::int64_t{1} << (block.coefficient_bits[index] - 1),
                                 block.set.coefficient_limit);
}

void BlockWriter::set_coefficients(Numbers values) {
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] =
        std::clamp(values[block.coefficient_twins[i]], least_coefficient(i), most_coefficient(i));
  factors = values;
  for (std::size_t i = 0; i < values.size() && block.set.sign == BlockSettings::Sign::kMagnitude;
       ++i) {
    if (values[i] < 0 || (values[i] == 0 && random.one_in(2)))
      values[i] = (std::int64_t{1} << (block.coefficient_bits[i] - 1)) - values[i];
  }
  cycles_ += block.set.settle;
  add(request::Coefficients{std::move(values)});
}

void BlockWriter::set_entries(const std::function<std::uint32_t(std::uint32_t, unsigned)>& value) {
  request::Entries entries{0, static_cast<unsigned>(block.entry_bits.size()),
                           Pixels(block.entries())};
  for (std::uint32_t index = 0; index < block.entries(); ++index) {
    for (unsigned c = 0; c < entries.components; ++c)
      entries.values[index][c] =
          static_cast<Fixed>(value(index, c) & ((1U << block.entry_bits[c]) - 1));
  }
  entries.gap = random.pick({0U, 0U, 1U, 2U});
  cycles_ += block.entries() * (entries.gap + 1);
  add(entries);
}

void BlockWriter::configure() {
  if (block.kind == Block::kTable)
    set_entries([&](std::uint32_t, unsigned) { return random.word(); });
  if (!block.has(Block::kCoefficients)) return;
  // A gain of about one, shared among the terms.
  const double one = std::ldexp(static_cast<double>(block.divisor()),
                                static_cast<int>(block.out_bits[0] - block.in_bits[0]));
  const double share = one / static_cast<double>(block.terms()),
               spread = std::max(share * random.pick({0.5, 1.0, 2.0, 4.0}), 1.5);
  Numbers values(block.coefficient_bits.size());
  for (std::int64_t& value : values)
    value = std::llround(share + spread * random.between(-32768, 32768) / 32768);
  set_coefficients(std::move(values));
}

}  // namespace glimu::cases
