// Directed tests of the convolution: every filter size, the largest frames, and a framing fault or
// another event at every position in a frame.
#include <bit>

#include "cases/families.hpp"
#include "cases/stage_writer.hpp"
#include "requests/stage_requests.hpp"

namespace glimu::cases {

using namespace reg;

void write_filters_case(CaseWriter& writer) {
  StageWriter bus(writer);
  const std::uint32_t largest = bus.stages.max_filter;
  const std::uint32_t width = 1 + writer.number % largest;
  const std::uint32_t height = 1 + writer.number / largest % largest;
  bus.noise(bus.random.one_in(2));
  bus.set_up(bus.narrow());
  for (unsigned number = 1; number <= 3; ++number) {
    const Components components = number == 1 ? bus.random.below(16) : kAllComponents;
    bus.any_filter(number, width, height, components, false);
  }
  for (unsigned turn = 0; turn < 2 * kBorders.size(); ++turn) {
    bus.convolve(1 + (turn + turn / 3 + writer.number) % 3, kBorders[turn % 3]);
    for (const auto [columns, rows] : {std::array{1U, 1U},
                                       {2, 3},
                                       {width, height},
                                       {width + 1, 1},
                                       {1, height + 1},
                                       {8, largest + 2}}) {
      bus.shape(columns, rows);
      Stream stream = bus.frames(columns, rows, 2);
      if (turn >= 3) stream.stimulus = {writer.waits(), writer.waits()};
      bus.send(stream);
    }
    bus.drain();
    bus.inspect();
  }
}

namespace {

// The pixels repeat, to keep the script short, with a period that differs from every line length.
void send_large(StageWriter& bus, std::uint32_t width, std::uint32_t height) {
  constexpr std::size_t kPeriod = 1031;
  bus.shape(width, height);
  bus.send({.pixels = bus.picture(1), .framing = {.lasts = {width == 1}, .users = {1}}});
  Stream rest{bus.picture(kPeriod), std::uint64_t{width} * height - 1};
  rest.framing.lasts.resize(width);
  rest.framing.lasts[(2 * width - 2) % width] = 1;
  bus.send(rest);
  bus.drain();
  bus.take_status();
}

}  // namespace

void write_lines_case(CaseWriter& writer) {
  StageWriter bus(writer);
  const std::uint32_t taps = bus.stages.max_filter;
  const std::uint32_t longest = bus.stages.max_line;
  const unsigned part = writer.number % kLinesParts;
  bus.any_filter(2, taps, taps, kAllComponents, false);
  bus.convolve(2, part < 3 ? kBorders[part] : bus.random.pick({kConstant, kReplicate}));
  if (part < 3) return send_large(bus, longest, taps + 1);
  if (part == 3) return send_large(bus, 1, kTallestFrame + taps);
  // Exercises each bit of the width and of the height.
  for (std::uint32_t bit = 2; bit < (part == 4 ? longest : kTallestFrame / 8); bit *= 2) {
    const std::uint32_t size = bit + bus.random.below(4);
    // Lines of odd and even length, so that an error on every beat does not always cancel out.
    part == 4 ? send_large(bus, size, 2) : send_large(bus, 2 + std::countr_zero(bit) % 2, size);
  }
}

void write_broken_frames_case(CaseWriter& writer) {
  StageWriter bus(writer);
  Random& random = bus.random;
  const std::uint32_t taps = std::min(3 + writer.number / 3 % 2 * 2, bus.stages.max_filter);
  const std::uint32_t width = random.between(1, 6);
  const std::uint32_t height = random.between(3, 4);
  bus.any_filter(2, taps, taps, kAllComponents, false);
  bus.convolve(2, kBorders[writer.number % 3]);
  for (const std::uint32_t columns : {width, width + 2}) {
    bus.shape(columns, height);
    for (std::uint32_t at = 0; at <= columns * height; ++at) {
      for (unsigned fault = 0; fault < 3; ++fault) {
        Stream stream = bus.frames(columns, height, 3);
        stream.framing.keeps.resize(stream.count, kWholeLane);
        if (fault == 0) stream.framing.lasts[at] ^= 1;
        if (fault == 1) stream.framing.users[at] ^= 1;
        if (fault == 2) stream.framing.keeps[at] = writer.keep();
        bus.send(stream);
        bus.take_status();
      }
    }
  }
}

// An access to each register, a reset and a full FIFO, at each cycle of a frame and its padding.
void write_mid_frame_case(CaseWriter& writer) {
  StageWriter bus(writer);
  Random& random = bus.random;
  const std::uint32_t taps = std::min(bus.stages.max_filter, 5U);
  const unsigned part = writer.number % kMidFrameParts;
  // A filter of two columns has no border to pad, but a line of two pixels is padded to three.
  const std::uint32_t width = taps > 2 ? 4 : 2;
  constexpr std::uint32_t kHeight = 3;
  const auto start = [&] {
    bus.set_up(bus.narrow());
    for (unsigned index = 0; index < 3; ++index) bus.any_table(index, 2, 1U << index, 4);
    bus.any_filter(2, taps, std::min(taps, 3U), kAllComponents, false);
    bus.convolve(2, random.one_in(2) ? kConstant : kReplicate);
    bus.shape(width, kHeight);
    bus.write(kStageEnable, scales_on(7) | tables_on(7) | kMatrixOn);
  };
  for (std::uint32_t at = 0; at < (width + taps / 2) * (kHeight + 1) + 3; ++at) {
    if (at % 8 == 0 || part == kStageBlocks.size()) start();
    Stream stream = bus.frames(width, kHeight, 2);
    if (part < kStageBlocks.size()) {
      const reg::Block& block = kStageBlocks[part];
      const std::uint32_t data = block.address == kLastColumn    ? width - 1
                                 : block.address == kLastRow     ? kHeight - 1
                                 : block.address == kConvolution ? 0x102 | (at & 1) << 9
                                 : block.address <= kFilterSize  ? random.word() & ~0x5CU
                                                                 : bus.factor(1, false);
      const std::uint32_t address = bus.address_in(block);
      stream.stimulus.accesses = {write_of(address, data, at % 5 == 4 ? random.below(3) * 2 : 0xF)};
      stream.stimulus.accesses[0].at = at;
    } else if (part == kStageBlocks.size()) {
      stream.stimulus.reset_at = at;
      stream.stimulus.reset_cycles = 1;
    } else {
      // Backpressure holds the very first beat, so that the FIFO fills at each position in turn.
      const std::uint32_t frames = bus.out.reach.passing(bus.timing.buffer) / width / kHeight + 2;
      bus.drain();
      bus.send(bus.frames(width, kHeight));
      bus.idle(at + bus.timing.output - std::min(bus.timing.output, 8U));
      stream = bus.frames(width, kHeight, std::min(frames, 300U));
      stream.stimulus.stalls.resize(stream.count);
      stream.stimulus.stalls[0] = 4 * bus.timing.buffer + bus.timing.output;
      stream.stimulus.accesses = {{.address = kMaximum, .at = 2 * bus.timing.buffer}};
    }
    bus.send(stream);
    bus.take_status();
  }
}

}  // namespace glimu::cases
