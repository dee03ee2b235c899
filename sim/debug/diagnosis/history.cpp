#include "diagnosis/history.hpp"

#include <fmt/ranges.h>

#include <bit>

#include "requests/names.hpp"
#include "support/text.hpp"

namespace glimu::debug {
namespace {

constexpr std::size_t kLines = 8;

std::string beat_text(const LaneData& data, const LaneKeeps& keeps, bool last, unsigned lanes) {
  const std::uint32_t filled = filled_lanes(keeps, lanes);
  std::string text = filled != 0 ? describe(data[std::countr_zero(filled)]) : "no pixel";
  if (std::popcount(filled) > 1) text += fmt::format(" and {} more", std::popcount(filled) - 1);
  return last ? text + ", tlast" : text;
}

}  // namespace

Cycle History::next_wanted(Cycle now) const {
  // A long burst has a beat in every cycle, so the last few cycles fill the history.
  if (now > until_) return std::numeric_limits<Cycle>::max();
  return std::max(now, until_ - std::min<Cycle>(until_, kLines));
}

void History::on_settled(const Monitor& pins, Rtl& /*rtl*/) {
  if (pins.cycle > until_ || (pins.moving == 0 && pins.fresh == 0 && !pins.in_reset)) return;
  moments_.push_back({pins.cycle,
                      pins.in(),
                      pins.out(),
                      pins.moving,
                      pins.lanes,
                      {pins.buses[false].answered, pins.buses[true].answered}});
  const Moment& moment = moments_.back();
  if (!pins.in_reset && !pins.moves(Port::kStreamIn) && !pins.moves(Port::kStreamOut) &&
      !moment.answered[false] && !moment.answered[true]) {
    moments_.pop_back();
  }
  if (moments_.size() > kLines) moments_.pop_front();
}

void History::on_block(const BlockPins& pins, const BlockChecker* checker, Rtl& /*rtl*/) {
  if (pins.cycle > until_ || checker == nullptr) return;
  const auto add = [&](std::string_view verb, const std::string& what = "") {
    block_lines_.emplace_back(trimmed(fmt::format("cycle {}  {:5} {}", pins.cycle, verb, what)));
    if (block_lines_.size() > kLines) block_lines_.pop_front();
  };
  const auto text_of = [&](const BlockPins::Beat& beat, std::size_t components) {
    std::string text;
    for (const Pixel& pixel : std::span(beat).first(block_->lanes))
      text += fmt::format("{}  ", fmt::join(std::span(pixel).first(components), ","));
    return text;
  };
  if (pins.reset) return block_->has(Block::kReset) ? add("reset") : void();
  if (pins.clear) add("clear");
  if (pins.write_enable) add("write", fmt::format("entry {}", pins.write_index));
  if (pins.accepts())
    add("in", fmt::format("{}at x {}, y {}", text_of(pins.in_data, block_->components()),
                          checker->place().x, checker->place().y));
  if (pins.out_valid || (!block_->is_statistic() && !checker->expected.empty()))
    add(pins.out_ready ? "out" : "waits", text_of(pins.out_data, block_->out_bits.size()));
}

std::vector<std::string> History::lines() const {
  std::vector<std::string> lines(block_lines_.begin(), block_lines_.end());
  for (const auto& [cycle, in, out, moving, lanes, answered] : moments_) {
    const auto add = [&lines, at = cycle](std::string_view verb, const std::string& what) {
      lines.push_back(std::string(trimmed(fmt::format("cycle {}  {:5} {}", at, verb, what))));
    };
    if (in.aresetn == 0) add("reset", "");
    if ((moving & only(Port::kStreamOut)) != 0)
      add("out", beat_text(out.m_axis_tdata, out.m_axis_tkeep, out.m_axis_tlast != 0, lanes));
    if ((moving & only(Port::kStreamIn)) != 0)
      add("in", beat_text(in.s_axis_tdata, in.s_axis_tkeep, in.s_axis_tlast != 0, lanes));
    for (const std::optional<Access>& access : answered) {
      if (!access) continue;
      const std::uint32_t status = access->write ? out.s_axil_bresp : out.s_axil_rresp;
      std::string what = fmt::format(
          "{} = {}", register_name(access->address),
          describe_value(access->address, access->write ? access->data : out.s_axil_rdata));
      if (access->strobes != 0xF) what += fmt::format(", strobes {:#x}", access->strobes);
      if (status != Response::kOkay) what += fmt::format(", {}", status_name(status));
      add(access->write ? "write" : "read", what);
    }
  }
  if (lines.size() > kLines) lines.erase(lines.begin(), lines.end() - kLines);
  return lines;
}

}  // namespace glimu::debug
