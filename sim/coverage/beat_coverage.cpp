#include "coverage/beat_coverage.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "glimu/registers.hpp"

namespace glimu {
namespace {

using namespace reg;

enum StreamRow { kLong, kVeryLong, kEndless, kBackToBack, kOneBeatPackets };
enum BytesRow { kWhole, kNull, kPartlyKept, kHole };
enum BeatRow { kBelowZero, kAboveOne, kPartlyFilled, kLanesAlike };
enum BitColumn { kBin, kMinimumColumn, kMaximumColumn, kOutput };

Labels first(Labels labels, std::size_t count) {
  labels.resize(std::min(labels.size(), count));
  return labels;
}

Labels widths_up_to(std::uint32_t most) {
  Labels labels;
  for (std::uint32_t width = 1; width <= most; width *= 2) labels.push_back(std::to_string(width));
  return labels;
}

unsigned lowest_bit(const Config& config) { return kFixedFractionBits - config.frac_bits; }

}  // namespace

BeatCoverage::BeatCoverage(Crosses& plan, const Goal& goal)
    : config_(goal.config),
      streams_(plan.add("streams", {"more than 4,096 unbroken beats", "100,000 unbroken beats",
                                    "100,000 beats without tlast", "packets back to back",
                                    "packets of one beat"})),
      bytes_(plan.add("tkeep x tlast",
                      first({"whole beat", "null beat", "partly kept lane", "hole between lanes"},
                            config_.lanes > 1 ? 4 : 3),
                      {"without tlast", "with tlast"})),
      beats_(
          plan.add("beats", first({"below 0", "above 1", "partly filled", "all lanes in one bin"},
                                  config_.lanes > 1 ? 4 : 2))),
      sinks_(plan.add(
          "sinks", {"histogram off", "histogram on", "histogram off with sink", "histogram sinks"},
          {"minmax off", "minmax on", "minmax off with sink", "minmax sinks"})),
      widths_(plan.add("widths x rules", widths_up_to(config_.max_width), {"man", "spec"})),
      repeats_(plan.add("repeat distance x stall",
                        {"1 cycle", "2 cycles", "3 cycles", "4 cycles", "5 cycles"},
                        {"flowing", "stalled"})),
      bits_(plan.add("deciding bits", numbered("bit {}", static_cast<int>(lowest_bit(config_)), 31),
                     {"bin", "minimum", "maximum", "output"})),
      red_range_({kFixedOne, 0}) {
  // Two bins meet at a quarter or at a half, so no lower bit can decide between them.
  if (config_.max_width > 2) return;
  for (unsigned bit = lowest_bit(config_); bit < kFixedFractionBits - 2; ++bit)
    bits_.exclude(bit - lowest_bit(config_), kBin);
}

void BeatCoverage::note(const Monitor& pins, const model::RegisterFile& registers) {
  if (pins.waits(Port::kStreamOut)) last_stall_ = pins.cycle;
  const auto& write = pins.buses[true].answered;
  if (pins.in_reset || (write && (write->address & ~3U) == kMinmaxClear &&
                        (write->strobes & write->data & 1) != 0)) {
    red_range_ = {kFixedOne, 0};
  }
  if (!pins.moves(Port::kStreamIn)) {
    unbroken_ = 0;
    return;
  }
  const Inputs& in = pins.in();
  if (packet_ == 0 && unbroken_ != 0) {
    streams_.hit(kBackToBack);
    if (in.s_axis_tlast != 0) streams_.hit(kOneBeatPackets);
  }
  ++unbroken_;
  packet_ = in.s_axis_tlast != 0 ? 0 : packet_ + 1;
  note_lengths();
  note_bytes(in);

  // Only red in lane 0 is sampled for the value bins.
  if (in.s_axis_tkeep[0] != kWholeLane) return;
  const Fixed value = in.s_axis_tdata[0][kRed] & -(1 << lowest_bit(config_));
  if (value < 0) beats_.hit(kBelowZero);
  if (value > kFixedOne) beats_.hit(kAboveOne);
  const auto state = [&](std::uint32_t control) {
    const std::uint32_t word = registers.peek(control).data;
    return kHistControlEnable.get(word) + 2 * kHistControlSink.get(word);
  };
  sinks_.hit(state(kHistControl), state(kMinmaxControl));

  const auto [counted, tracked, rule] = registers.settings();
  if (const std::uint32_t width = registers.statistics().width(); width != 0 && counted != 0) {
    widths_.hit(std::countr_zero(width), rule == IndexRule::kSpec);
    note_repeat(pins);
    if (contains(counted, kRed)) note_deciding_bits(value, width, rule);
  }
  if (contains(tracked, kRed) && red_range_) note_range(value);
  if (registers.passes()) {
    const auto shown =
        static_cast<std::uint32_t>(value < 0 ? INT32_MIN : std::min(value, kFixedOne));
    for (std::uint32_t bits = shown >> lowest_bit(config_); bits != 0; bits &= bits - 1)
      bits_.hit(std::countr_zero(bits), kOutput);
  }
}

void BeatCoverage::note_run(std::size_t beats) {
  unbroken_ += beats;
  packet_ += beats;
  red_range_.reset();
  note_lengths();
}

void BeatCoverage::note_lengths() {
  if (unbroken_ > 4096) streams_.hit(kLong);
  if (unbroken_ >= 100'000) streams_.hit(kVeryLong);
  if (packet_ >= 100'000) streams_.hit(kEndless);
}

void BeatCoverage::note_bytes(const Inputs& pins) {
  const std::span keeps(pins.s_axis_tkeep.data(), config_.lanes);
  const std::uint32_t filled = filled_lanes(pins.s_axis_tkeep, config_.lanes);
  const auto hit = [&](BytesRow row) { bytes_.hit(row, pins.s_axis_tlast); };
  if (filled == all_lanes(config_.lanes)) return hit(kWhole);
  if (filled != 0) beats_.hit(kPartlyFilled);
  if ((filled & (filled + 1)) != 0) hit(kHole);
  if (std::ranges::count(keeps, 0) == config_.lanes) hit(kNull);
  if (std::ranges::count(keeps, 0) + std::popcount(filled) != config_.lanes) hit(kPartlyKept);
}

// Equal pixels hit the same histogram bins, and the RTL forwards only from the most recent one.
void BeatCoverage::note_repeat(const Monitor& pins) {
  const std::span pixels(pins.in().s_axis_tdata.data(), config_.lanes);
  if (std::ranges::count(pixels, pixels[0]) == config_.lanes &&
      filled_lanes(pins.in().s_axis_tkeep, config_.lanes) == all_lanes(config_.lanes)) {
    beats_.hit(kLanesAlike);
  }
  for (std::size_t back = 1; back <= std::min<std::size_t>(counted_, kLongestRepeat); ++back) {
    const auto& [cycle, pixel] = recent_[(counted_ - back) % kLongestRepeat];
    if (pixel != pixels[0]) continue;
    repeats_.hit(pins.cycle - cycle - 1, last_stall_ >= cycle);
    break;
  }
  recent_[counted_++ % kLongestRepeat] = {pins.cycle, pixels[0]};
}

// A bit is deciding if inverting it moves the value into another histogram bin.
void BeatCoverage::note_deciding_bits(Fixed value, std::uint32_t width, IndexRule rule) {
  const auto bin = [&](std::int64_t number) {
    return model::bin_of(static_cast<Fixed>(std::clamp<std::int64_t>(number, 0, kFixedOne)), width,
                         rule);
  };
  const std::uint32_t own = bin(value);
  for (unsigned bit = 32; bit-- > lowest_bit(config_);) {
    const unsigned row = bit - lowest_bit(config_);
    if (bits_.was_hit(row, kBin)) continue;
    const std::int64_t step = std::int64_t{1} << bit;
    if (bin(value + step) == own && bin(value - step) == own) return;
    if (bin(static_cast<Fixed>(value ^ step)) != own) bits_.hit(row, kBin);
  }
}

// A bit is deciding if it is the highest in which a value differs from the extreme it replaces.
void BeatCoverage::note_range(Fixed value) {
  auto& [minimum, maximum] = *red_range_;
  const auto hit = [&](Fixed extreme, BitColumn column) {
    bits_.hit(std::bit_width(static_cast<std::uint32_t>(value ^ extreme)) - 1 - lowest_bit(config_),
              column);
  };
  const Fixed clamped = std::clamp(value, 0, kFixedOne);
  if (clamped < minimum) hit(std::exchange(minimum, clamped), kMinimumColumn);
  // The sign bit is deciding when it stops a negative value from becoming the maximum.
  if (clamped > maximum || value < 0)
    hit(std::exchange(maximum, std::max(maximum, clamped)), kMaximumColumn);
}

}  // namespace glimu
