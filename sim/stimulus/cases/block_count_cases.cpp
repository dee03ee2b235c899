// The directed tests of a histogram, a minmax and a table.
#include <algorithm>
#include <numeric>
#include <utility>

#include "cases/block_families.hpp"
#include "cases/block_writer.hpp"

namespace glimu::cases {
namespace {

constexpr std::uint32_t kMostBinsTried = 4096;

Pixel pixel_in(BlockWriter& out, std::uint32_t bin) {
  return out.pixel([&](unsigned c) { return out.value_in(bin % out.block.entries(), c); });
}

// All of them in a random order, or a sample of a large table with its ends.
std::vector<std::uint32_t> shuffled_bins(BlockWriter& out, std::uint32_t most) {
  std::vector<std::uint32_t> bins(out.block.entries());
  std::iota(bins.begin(), bins.end(), 0);
  for (std::size_t i = 1; i < bins.size(); ++i) std::swap(bins[i], bins[out.random.below(i + 1)]);
  if (bins.size() <= most) return bins;
  bins.resize(most);
  bins[0] = 0, bins[1] = out.block.entries() - 1;
  return bins;
}

void send_in_time(BlockWriter& out, Pixels& pixels, std::size_t least) {
  if (pixels.size() < least || pixels.empty()) return;
  if (out.has_time(8 * BlockWriter::kUsualCycles)) {
    out.send_all(pixels);
    out.inspect();
    // Or else a narrow counter would hide errors by saturating.
    if (!out.block.set.by_frame) out.start_afresh();
  }
  pixels.clear();
}

// One pixel, and another after so many beats, with pixels of other bins between them.
void add_pair(BlockWriter& out, Pixels& pixels, std::uint32_t bin, std::uint32_t other,
              std::uint32_t distance) {
  pixels.push_back(pixel_in(out, bin));
  for (std::uint32_t between = 1; between < distance; ++between)
    pixels.push_back(pixel_in(out, bin + 1 + out.random.below(out.block.entries() - 1)));
  pixels.push_back(pixel_in(out, other));
}

// So many pixels, or as near as whole frames go. They repeat `pattern`.
void send_many(BlockWriter& out, const Pixels& pattern, std::uint64_t count) {
  request::Frame frame = out.frame_of(pattern, count);
  if (out.block.is_sized() && !out.block.set.by_frame)
    frame.times = std::max<std::uint64_t>(count / out.frame_pixels(), 1);
  out.send(std::move(frame));
}

}  // namespace

void write_block_repeats_case(CaseWriter& writer) {
  BlockWriter out(writer);
  const unsigned part = out.number % kBlockRepeatsParts;
  const std::uint32_t lanes = out.block.lanes;
  Pixels pixels;
  if (out.number >= kBlockRepeatsParts) out.pace();
  if (part == 0) {
    // Each bin at each short distance, and some bins at the longer ones.
    for (const std::uint32_t bin : shuffled_bins(out, kMostBinsTried / 8)) {
      for (std::uint32_t distance = 1; distance <= 8 * lanes; ++distance)
        add_pair(out, pixels, bin, bin, distance);
      add_pair(out, pixels, bin, bin, 1 + bin % (72 * lanes));
      send_in_time(out, pixels, 1000);
    }
  }
  // Near misses: bins that differ in one bit, and have different counts.
  for (std::uint32_t distance = 1; part == 1 && distance <= 10 * lanes; ++distance) {
    for (unsigned trial = 0; trial < 8 * out.block.index_bits; ++trial) {
      const std::uint32_t bin = out.random.below(out.block.entries());
      pixels.insert(pixels.end(), out.random.below(3), pixel_in(out, bin));
      add_pair(out, pixels, bin, bin ^ 1U << trial % out.block.index_bits, distance);
    }
    send_in_time(out, pixels, 1);
  }
  // Every short word over a few bins, which each component draws by itself.
  while (part == 2 && out.has_time()) {
    Pixels pool(out.random.between(2, 4));
    for (Pixel& one : pool) one = out.random_pixel();
    for (unsigned count = out.random.pick({3, 10, 100, 700}); count != 0; --count)
      pixels.push_back(out.pixel([&](unsigned c) { return out.random.pick(pool)[c]; }));
    send_in_time(out, pixels, 1);
    out.pace();
  }
  send_in_time(out, pixels, 1);
}

// Every value, or both ends of each bin. Neighbours get different counts, so no two errors cancel.
void write_block_bins_case(CaseWriter& writer) {
  BlockWriter out(writer);
  const Fixed most = (1 << std::ranges::max(out.block.in_bits)) - 1;
  const bool takes_all = most < (out.number == 0 ? 1 << 12 : 1 << 16);
  Pixels pixels;
  for (std::uint32_t step = 0;
       step <= (takes_all ? static_cast<std::uint32_t>(most) : 4 * kMostBinsTried); ++step) {
    const std::uint32_t bin = out.random.below(out.block.entries());
    const Pixel pixel =
        !takes_all ? pixel_in(out, bin)
                   : out.pixel([&](unsigned c) { return (step + 85 * c) & out.largest(c); });
    pixels.insert(pixels.end(), 1 + out.random.below(3), pixel);
    send_in_time(out, pixels, 2 * out.block.entries() + 2000);
  }
  send_in_time(out, pixels, 1);
}

std::uint64_t highest_block_count(const Block& block, unsigned top_bit) {
  const std::uint64_t wanted = std::uint64_t{1}
                               << std::min(top_bit, std::ranges::max(block.out_bits));
  const std::uint64_t frame = std::uint64_t{block.set.size[0]} * block.set.size[1];
  return block.set.by_frame && block.is_sized() ? std::min(wanted, frame) : wanted;
}

// A part for each of three repeat distances, one for gaps, and one for all bins at once.
void write_block_carries_case(CaseWriter& writer, unsigned top_bit) {
  constexpr unsigned kLongestSlowBit = 18, kAllBinsBit = 23;
  BlockWriter out(writer);
  const Block& block = out.block;
  const unsigned part = out.number % kBlockCarriesParts;
  const bool is_wide = part == kBlockCarriesParts - 1;
  if (part != 0)
    top_bit = std::min(top_bit, is_wide ? kAllBinsBit - block.index_bits : kLongestSlowBit);
  const std::uint64_t top = highest_block_count(block, top_bit);
  if (part == 3) out.stimulus.gaps = {0, 1, 0, 0, 2, 0, 3};

  // All ones, the carry out of them, and well past it. By frame, each goes to both of two banks.
  std::vector<std::uint64_t> counts{top + top / 8 + 40};
  if (!is_wide) counts.insert(counts.begin(), top - 1);
  if (top <= 1U << kLongestSlowBit && !is_wide)
    counts.insert(counts.end(), {top - 1, top, top + 1, top / 3, top / 3 * 2 + 1});
  const std::vector<std::uint32_t> bins = shuffled_bins(out, is_wide ? block.entries() : 3);
  Pixels pattern;
  for (std::size_t i = 0; i < (is_wide ? bins.size() : part % 3 + 1); ++i)
    pattern.insert(pattern.end(), block.lanes,
                   pixel_in(out, is_wide || out.number < kBlockCarriesParts ? bins[i % bins.size()]
                                                                            : out.random.word()));
  std::uint64_t reached = 0;
  for (const std::uint64_t count : counts) {
    if (block.set.by_frame || (count <= reached && out.start_afresh())) reached = 0;
    if (count <= reached) continue;
    send_many(out, pattern,
              (count - std::exchange(reached, count)) * (pattern.size() / block.lanes));
    out.inspect();
  }
}

// Whatever a frame, a clear or a reset leaves behind shows in a small frame afterwards.
void write_block_leftovers_case(CaseWriter& writer) {
  BlockWriter out(writer);
  const bool is_histogram = out.block.kind == Block::kHistogram;
  for (std::uint32_t round = 0; out.has_time(2 * BlockWriter::kUsualCycles); ++round) {
    Pixels dirt;
    for (const std::uint32_t bin :
         is_histogram ? shuffled_bins(out, out.block.entries()) : std::vector<std::uint32_t>())
      dirt.push_back(pixel_in(out, bin));
    for (const bool high : {round % 2 == 0, round % 2 != 0})
      dirt.push_back(out.pixel([&](unsigned c) { return high ? out.largest(c) : 0; }));
    if (round % 3 == 2) out.pace();
    for (unsigned times = 1 + out.random.below(3); times != 0; --times) {
      // A high count, so that every low bit is dirty.
      if (round % 8 == 7 && !out.block.is_sized() && dirt.size() < 2000)
        send_many(out, dirt, dirt.size() * 63);
      out.send_all(dirt);
    }
    if (out.random.one_in(3)) out.inspect();
    if (!out.block.set.by_frame || out.random.one_in(3)) {
      if (out.random.one_in(2)) out.add(request::Idle{round % 12});
      out.start_afresh();
      if (out.random.one_in(3)) out.inspect();
    }
    for (unsigned frames = 1 + out.random.below(4); frames != 0; --frames) {
      out.send_all({out.random_pixel()});
      out.inspect();
    }
  }
}

// Values that differ first in one bit, with lower bits that point the other way.
void write_block_extremes_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  const bool can_restart =
      out.block.set.by_frame || out.block.has(Block::kClear) || out.block.has(Block::kReset);
  Pixel base = out.random_pixel();
  for (std::uint32_t trial = 0; out.has_time(); ++trial) {
    const unsigned bit = can_restart ? trial % std::ranges::max(out.block.in_bits) : trial / 8;
    if (can_restart) base = random.one_in(8) ? out.varied_pixels(1)[0] : out.random_pixel();
    const auto near = [&] {
      return out.pixel([&](unsigned c) {
        const std::uint32_t low = (1U << std::min(bit, Block::kMaxComponentBits)) - 1;
        const bool high = random.one_in(2);
        return (base[c] & ~(2 * low + 1)) | (high ? low + 1 : 0) |
               (random.one_in(2) ? (high ? 0 : low) : random.word() & low);
      });
    };
    // Some cases have long frames, whose last pixels matter.
    const bool is_long = out.number % 3 == 2 && trial < 6 && !out.block.is_sized();
    if (is_long) out.restart_time(), out.stimulus = {};
    if (trial % 16 == 7) out.pace();
    // The few that matter lie among equal pixels: first, last, at a line's ends, or close together.
    request::Frame frame = out.frame_of({}, is_long ? (1 << 16 << out.number / 3 % 5) + 8
                                                    : 1 + random.below(random.pick({3, 12, 60})));
    const std::size_t count = frame.count(), width = frame.width;
    frame.pixels.assign(count, near());
    std::size_t place = random.pick<std::size_t>(
        {0, count - 1, width - 1, width, count - width, random.below(count)});
    for (unsigned special = 1 + random.below(4); special != 0;
         --special, place += count + random.between(-3, 3) + 3 * count)
      frame.pixels[place % count] = near();
    if (is_long) {
      frame.pixels.assign(count, out.pixel([&](unsigned c) { return out.largest(c) / 2; }));
      for (Pixel& one : std::span(frame.pixels).last(4)) one = out.random_pixel();
    }
    out.send(std::move(frame));
    if (is_long || !random.one_in(8)) out.inspect();
    if (!out.block.set.by_frame && !random.one_in(4)) out.start_afresh();
  }
}

// Each entry with each bit set and clear, and then single writes among the others.
void write_block_entries_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  const Fixed most = (1 << std::ranges::max(out.block.in_bits)) - 1;
  const auto look_all_up = [&] {
    Pixels pixels;
    for (const std::uint32_t entry : shuffled_bins(out, out.block.entries()))
      pixels.push_back(pixel_in(out, entry));
    for (Fixed value = 0; value <= most && most < 1 << (out.number == 0 ? 12 : 16); ++value)
      pixels.push_back(out.pixel([&](unsigned c) { return (value + 85 * c) & out.largest(c); }));
    out.send_all(pixels);
  };
  std::vector<std::uint32_t> words(out.block.entries() * kComponentCount);
  for (std::uint32_t& word : words) word = random.word();
  for (const std::uint32_t inversion : {0U, ~0U}) {
    out.set_entries([&](std::uint32_t index, unsigned c) {
      return words[index * kComponentCount + c] ^ inversion;
    });
    look_all_up();
    out.pace();
  }
  for (out.restart_time(); out.has_time(BlockWriter::kUsualCycles / 2);) {
    const std::uint32_t entry =
        random.pick({0U, out.block.entries() - 1, random.below(out.block.entries())});
    // The same entry is looked up just before its change, and just after.
    out.send_all({pixel_in(out, entry)});
    for (unsigned writes = 1 + random.below(3); writes != 0; --writes) {
      request::Entries write{random.one_in(2) ? entry : random.below(out.block.entries()),
                             static_cast<unsigned>(out.block.entry_bits.size()),
                             {Pixel{}}};
      for (unsigned c = 0; c < write.components; ++c)
        write.values[0][c] = static_cast<Fixed>(
            random.pick({0U, ~0U, random.word(), random.word()}) >> (32 - out.block.entry_bits[c]));
      out.add(write);
    }
    out.send_all({pixel_in(out, entry)});
    if (random.one_in(16)) look_all_up();
  }
  look_all_up();
}

}  // namespace glimu::cases
