#include "cases/bus_writer.hpp"

#include <bit>

namespace glimu::cases {

using namespace reg;

void BusWriter::send(const Stream& stream) {
  request::Burst burst{.pixels = stream.pixels,
                       .stimulus = stream.stimulus,
                       .raw = request::Raw{stream.count, stream.framing}};
  // Each timing constant can be as large as a script's longest wait, so a sum of them can exceed
  // it.
  const auto limit = [](std::uint32_t& cycles) { cycles = std::min(cycles, kLongestWait); };
  std::ranges::for_each(burst.stimulus.gaps, limit);
  std::ranges::for_each(burst.stimulus.stalls, limit);
  for (Access& access : burst.stimulus.accesses) {
    limit(access.at);
    limit(access.stall);
  }
  if (burst.stimulus.reset_at) limit(*burst.stimulus.reset_at);
  script_.add(burst);
}

void BusWriter::set_up(unsigned log2_width, std::uint32_t histogram, std::uint32_t minmax) {
  write(kHistSize, size_word(log2_width));
  write(kHistControl, histogram);
  write(kMinmaxControl, minmax);
}

Pixel BusWriter::saturate() {
  const Pixel pixel{};
  write(kHistControl, enabled() | kSink);
  send({{pixel}, (largest_count() + 1) * config.lanes});
  return pixel;
}

std::vector<Pixel> BusWriter::ramp(std::uint64_t beats) {
  constexpr std::uint64_t kLongest = 400;
  std::vector<Pixel> pixels(std::min(beats, kLongest) * config.lanes);
  const auto steps = static_cast<Fixed>(pixels.size()) + 1;
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const Fixed first = random.between(kFixedOne / 16, kFixedOne / 4);
    const Fixed step = random.between(kFixedOne / 4, kFixedOne / 3 * 2) / steps;
    const bool rising = random.one_in(2);
    Fixed value = first;
    for (Pixel& pixel : pixels) {
      pixel[c] = rising ? value : kFixedOne - value;
      value += step;
    }
  }
  return pixels;
}

Fixed BusWriter::start_of(std::uint32_t bin, unsigned log2_width, IndexRule rule) const {
  const std::int64_t width = std::int64_t{1} << log2_width;
  const std::int64_t step = std::int64_t{1} << (kFixedFractionBits - config.frac_bits);
  if (bin == 0 || bin == width) return bin == 0 ? 0 : static_cast<Fixed>(kFixedOne + step);
  const std::int64_t divisor = 2 * (rule == IndexRule::kMan ? width : width - 1) * step;
  return static_cast<Fixed>(((2 * bin - std::int64_t{1}) * kFixedOne + divisor - 1) / divisor *
                            step);
}

std::uint32_t BusWriter::data_for(std::uint32_t address, unsigned largest_log2_width) {
  std::uint32_t word = random.word();
  if (address == kHistControl || address == kMinmaxControl) {
    if (!random.one_in(3)) word |= kHistControlEnable.mask();
    if (random.one_in(2)) word &= ~kSink;
    if (random.one_in(2)) word |= kHistControlComponents.mask();
  } else if (address == kHistSize) {
    const unsigned too_wide = random.between(log2_max_width() + 1, 31);
    word = (word & ~kHistSizeLog2Width.mask()) |
           (random.one_in(8) ? too_wide : random.below(largest_log2_width + 1));
    if (!random.one_in(4)) word |= kHistSizeDefined.mask();
  }
  return word;
}

std::uint32_t BusWriter::address_in(const Register& entry, unsigned log2_width) {
  const std::uint32_t bin = entry.address == kCount ? random.below(1U << log2_width) : 0;
  return entry.address + 16 * bin + (entry.per_component ? 4 * random.below(kComponentCount) : 0);
}

Access BusWriter::any_access(unsigned log2_width) {
  if (random.one_in(2)) {
    const Register entry = random.one_in(3) ? kAll.back() : random.pick(kAll);
    return read_of(address_in(entry, log2_width));
  }
  const std::uint32_t address =
      random.one_in(10) ? random.pick(kAll).address
                        : random.pick({kHistControl, kHistControl, kHistSize, kHistClear,
                                       kHistStatus, kMinmaxControl, kMinmaxClear});
  const std::uint32_t data = data_for(address, log2_width);
  return write_of(address, data, random.one_in(3) ? random.below(16) : 0xF);
}

unsigned BusWriter::log2_max_width() const { return std::countr_zero(config.max_width); }

}  // namespace glimu::cases
