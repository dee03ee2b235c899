// The cases that suit every kind of block: random work, gaps and backpressure, and resets.
#include "cases/block_families.hpp"
#include "cases/block_writer.hpp"

namespace glimu::cases {
namespace {

request::Frame varied_frame(BlockWriter& out, std::uint64_t count) {
  const std::uint64_t pixels = out.block.is_sized() ? out.frame_pixels() : count;
  return out.frame_of(
      out.varied_pixels(std::min<std::uint64_t>(pixels, BlockWriter::kLongestPattern)), count);
}

std::uint64_t varied_count(Random& random) {
  return 1 + random.below(random.pick({4, 30, 30, 300, 3000}));
}

void read_some_bins(BlockWriter& out) {
  // A long blanking would have room for them all, and then none would meet the next frame.
  const std::uint32_t idle = out.block.frame_blanking();
  if (out.block.set.by_frame && idle > out.block.set.settle && out.random.one_in(2)) {
    const std::uint32_t rest = idle - out.block.set.settle;
    out.add(request::ReadBins{
        {out.random.below(out.block.entries())},
        std::min<std::uint32_t>(rest - out.random.below(std::min(rest, 8U)), kLongestWait)});
  }
  request::ReadBins reads{std::vector<std::uint32_t>(1 + out.random.below(40)),
                          out.random.pick({0U, 0U, 1U, 3U})};
  std::uint32_t bin = 0;
  for (std::uint32_t& next : reads.bins)
    next = bin = out.random.one_in(4) ? bin : out.random.below(out.block.entries());
  out.add(reads);
}

// One wait, at each place of a short frame in turn, or at the places near a long one's edges.
void wait_everywhere(BlockWriter& out) {
  constexpr std::uint32_t kLongestList = 4096;
  const bool can_stall = out.block.has(Block::kOutReady);
  for (std::uint32_t trial = 0; out.has_time(); ++trial) {
    request::Frame frame = varied_frame(out, std::uint64_t{24} * out.block.lanes);
    const auto beats = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(frame.count() / out.block.lanes, kLongestList));
    const std::uint32_t line = frame.width / out.block.lanes;
    std::vector<std::uint32_t> waits(beats <= 256 ? beats : std::min(line, kLongestList));
    const std::size_t place = beats <= 256 ? trial : waits.size() * 8 + out.random.between(-4, 3);
    waits[place % waits.size()] = out.random.pick({1U, 1U, 2U, 3U, 5U, 20U});
    out.stimulus = {};
    (can_stall && (trial / beats + out.number / kBlockTrafficParts) % 2 == 0 ? out.stimulus.stalls
                                                                             : out.stimulus.gaps) =
        waits;
    out.send(std::move(frame));
    if (out.block.is_statistic()) out.inspect();
  }
}

void wait_long(BlockWriter& out) {
  for (std::uint32_t length = 1 + out.number / kBlockTrafficParts;
       out.has_time(4 * BlockWriter::kUsualCycles); length += 1 + length / 8) {
    request::Frame frame = varied_frame(out, varied_count(out.random));
    std::vector<std::uint32_t> waits(std::min<std::uint64_t>(frame.count(), 4096));
    waits[out.random.below(waits.size())] = std::min(length, kLongestWait);
    out.stimulus = {};
    (out.block.has(Block::kOutReady) && out.random.one_in(2) ? out.stimulus.stalls
                                                             : out.stimulus.gaps) = waits;
    out.send(std::move(frame));
    if (out.block.is_statistic()) out.inspect();
    out.add(request::Idle{std::min(length, kLongestWait)});
    if (length > kLongestWait) return;
  }
}

// A long line, a tall frame, and many frames, all with the least blanking.
void run_long(BlockWriter& out) {
  const std::uint32_t lanes = out.block.lanes;
  for (const auto& [width, height, times] : {std::array{66'000U, 1U, 1U}, std::array{3U, 4200U, 1U},
                                             std::array{5U, 2U, 300U}, std::array{1U, 1U, 20U}}) {
    request::Frame frame = varied_frame(out, 1009);
    if (!out.block.is_sized()) frame.width = width * lanes, frame.height = height;
    const std::uint64_t cycles = frame.count() +
                                 std::uint64_t{frame.height} * out.block.set.blanking[0] +
                                 out.block.frame_blanking();
    frame.times = std::clamp<std::uint64_t>(2 * BlockWriter::kUsualCycles / cycles, 1, times);
    if (cycles > 8 * BlockWriter::kUsualCycles && !out.has_time()) continue;
    out.send(std::move(frame));
    out.inspect();
  }
}

// The cycle in which a beat is offered, if nothing but the blanking delays it.
std::uint64_t cycle_of(const BlockWriter& out, const request::Frame& frame, std::uint64_t beat) {
  return beat + beat / (frame.width / out.block.lanes) * out.block.set.blanking[0];
}

std::uint64_t cycle_for_reset(BlockWriter& out, const request::Frame& frame, std::uint32_t trial) {
  Random& random = out.random;
  const std::uint64_t beats = frame.count() / out.block.lanes, line = beats / frame.height;
  const std::uint64_t end = cycle_of(out, frame, beats - 1);
  const std::uint64_t line_end = cycle_of(out, frame, line * (1 + random.below(frame.height)) - 1);
  return random.pick<std::uint64_t>(
      {trial / 4, cycle_of(out, frame, random.below(beats)), random.below(end + 1),
       line_end + random.below(3), end - std::min<std::uint64_t>(end, random.below(3)),
       end + random.below(24), end + random.below(out.block.frame_blanking() + 24)});
}

}  // namespace

void write_block_random_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  out.configure();
  while (out.has_time()) {
    if (random.one_in(3)) out.pace();
    out.send(varied_frame(out, varied_count(random)));
    if (out.block.kind == Block::kHistogram && random.one_in(2)) read_some_bins(out);
    if (random.one_in(out.block.is_statistic() ? 2 : 8)) out.inspect();
    if (random.one_in(6)) out.add(request::Idle{random.below(40)});
    if ((random.one_in(12) && out.start_afresh()) || random.one_in(5)) out.configure();
  }
}

void write_block_traffic_case(CaseWriter& writer) {
  BlockWriter out(writer);
  out.configure();
  const unsigned part = out.number % kBlockTrafficParts;
  if (part == 0) wait_everywhere(out);
  if (part == 1) wait_long(out);
  if (part == 2) run_long(out);
  // Frame after frame, with nothing between them to let the core empty.
  for (unsigned frames = 0; part == 3 && out.has_time(); ++frames) {
    if (frames % 4 == 0) out.pace();
    out.send(varied_frame(out, varied_count(out.random)));
    if (out.block.kind == Block::kHistogram && out.block.set.by_frame) read_some_bins(out);
  }
}

// In a frame, in the blanking after it, among reads, and in the blanking after another reset.
void write_block_resets_case(CaseWriter& writer) {
  BlockWriter out(writer);
  Random& random = out.random;
  const Block& block = out.block;
  // A whole frame after each reset would leave a large core only a few. Its first lines show as
  // much.
  const bool is_large = out.frame_pixels() > BlockWriter::kLongestPattern && !block.is_statistic();
  const std::uint64_t early =
      (block.set.taps[1] + block.set.shift[1] + 3) * std::uint64_t{block.set.size[0]};
  for (std::uint32_t trial = 0; is_large ? trial < 40 : trial < 8 || out.has_time(); ++trial) {
    out.configure();
    out.pace();
    if (trial % 2 == 0) out.stimulus = {};
    request::Frame frame = varied_frame(out, 1 + random.below(random.one_in(8) ? 3000 : 40));
    frame.pixels.resize(is_large ? 1009 : frame.pixels.size());
    out.stimulus.reset_at =
        is_large && trial % 16 != 0
            ? cycle_of(out, frame, (early / 2 + random.below(early)) / block.lanes)
            : cycle_for_reset(out, frame, trial);
    out.stimulus.reset_cycles = random.pick({1U, 1U, 2U, 7U});
    if (block.kind == Block::kHistogram && block.set.by_frame) read_some_bins(out);
    out.send(std::move(frame));
    if (is_large) continue;
    if (random.one_in(4)) {
      out.add(request::Idle{random.below(block.frame_blanking() + 8)});
      out.add(request::Reset{1});
    }
    if (random.one_in(3)) out.inspect();
    if (block.kind == Block::kTable || random.one_in(2)) out.configure();
    for (unsigned frames = out.frame_pixels() > BlockWriter::kLongestPattern ? 1
                                                                             : 1 + random.below(2);
         frames != 0; --frames) {
      out.send(varied_frame(out, 1 + random.below(40)));
      out.inspect();
    }
    if (block.kind != Block::kHistogram || block.set.by_frame || !random.one_in(3)) continue;
    read_some_bins(out);
    out.add(request::Idle{random.below(6)});
    out.add(request::Reset{1});
  }
  out.configure();
  out.send(varied_frame(out, 40));
}

}  // namespace glimu::cases
