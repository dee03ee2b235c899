#include "checker/block_checker.hpp"

#include <fmt/ranges.h>

#include <utility>

#include "checker/differences.hpp"
#include "checker/pixel_checker.hpp"
#include "checker/statistic_checker.hpp"

namespace glimu {
namespace {

enum TrafficBin {
  kBackToBack,
  kGapInLine,
  kLeastAfterLine,
  kLeastAfterFrame,
  kBackpressure,
  kResetInFrame
};

}  // namespace

std::unique_ptr<BlockChecker> BlockChecker::of(const Block& block, Cycle watchdog) {
  if (block.is_statistic()) return std::make_unique<StatisticChecker>(block, watchdog);
  return std::make_unique<PixelChecker>(block, watchdog);
}

BlockChecker::BlockChecker(const Block& block, Cycle watchdog)
    : block_(block),
      watchdog_(watchdog),
      traffic_(plan_.add(
          "traffic", {"pixels back to back", "a gap in a line", "the least blanking after a line",
                      "the least blanking after a frame", "backpressure", "a reset in a frame"})) {
  if (!block.set.has_gaps || !block.has(Block::kInValid)) traffic_.exclude(kGapInLine);
  if (block.set.size[1] == 1) traffic_.exclude(kLeastAfterLine);
  if (!block.has(Block::kOutReady)) traffic_.exclude(kBackpressure);
  if (!block.has(Block::kReset)) traffic_.exclude(kResetInFrame);
}

void BlockChecker::check(const BlockPins& pins) {
  expected.clear();
  if (pins.accepts()) place_.follow(pins, block_.lanes);
  if (pins.accepts() || pins.reset || pins.out_valid || pins.count_valid)
    last_activity_ = pins.cycle;
  cover_traffic(pins);
  compare(pins);
  has_compared |= !expected.empty();
  const bool read_waits = pins.read_enable && !pins.read_ready && !pins.in_valid;
  if (!read_waits && (!pins.in_valid || pins.in_ready || pins.out_valid))
    offered_since_ = pins.cycle + 1;
  if (pins.cycle < offered_since_ + watchdog_) return;
  fail([&] {
    return Divergence{
        offered_since_, read_waits ? "read_ready" : "in_ready",
        hangs(read_waits ? "a read was not accepted" : "a pixel was not accepted", watchdog_)};
  });
  offered_since_ = pins.cycle;
}

void BlockChecker::cover_traffic(const BlockPins& pins) {
  if (pins.out_valid && !pins.out_ready) traffic_.hit(kBackpressure);
  if (pins.reset && std::exchange(in_frame_, false)) traffic_.hit(kResetInFrame);
  if (pins.in_valid && !pins.reset && last_input_ != model::kNever && place_.frame != 0) {
    const Cycle idle = pins.cycle - std::exchange(last_input_, model::kNever) - 1;
    if (in_frame_ && in_line_) traffic_.hit(idle == 0 ? kBackToBack : kGapInLine);
    if (in_frame_ && !in_line_ && idle == block_.set.blanking[0]) traffic_.hit(kLeastAfterLine);
    if (!in_frame_ && idle == block_.frame_blanking()) traffic_.hit(kLeastAfterFrame);
  }
  if (!pins.accepts()) return;
  last_input_ = pins.cycle;
  in_line_ = !pins.in_last;
  in_frame_ = !pins.ends_frame;
}

std::uint64_t BlockChecker::clamped(model::Sum exact, unsigned bits) {
  return static_cast<std::uint64_t>(std::clamp<model::Sum>(exact, 0, (model::Sum{1} << bits) - 1));
}

bool BlockChecker::is_right(std::uint64_t actual, model::Sum exact, unsigned bits) const {
  return actual == clamped(exact, bits) ||
         (block_.set.may_wrap &&
          actual == static_cast<std::uint64_t>(exact & ((model::Sum{1} << bits) - 1)));
}

std::string BlockChecker::of_component(unsigned component) const {
  return block_.out_bits.size() > 1 ? fmt::format(" of component {}", component) : "";
}

std::string BlockChecker::text_of(const Pixel& pixel, std::size_t components) {
  const std::string text = fmt::format("{}", fmt::join(std::span(pixel).first(components), ", "));
  return components > 1 ? '(' + text + ')' : text;
}

}  // namespace glimu
