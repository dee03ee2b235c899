#include "coverage/wait_coverage.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace glimu {
namespace {

constexpr std::array<Cycle, 4> kLengths{1, 16, 256, 4096};
constexpr std::array kOutputChannels{Port::kStreamOut, Port::kWriteResponse, Port::kReadData};

Labels channel_labels() {
  return {"input gap",      "output stall",         "write address gap",
          "write data gap", "write response stall", "read address gap",
          "read data stall"};
}

Labels input_labels(std::span<const Port> ports) {
  Labels labels;
  for (const Port& port : ports) labels.emplace_back(port.name);
  return labels;
}

}  // namespace

WaitCoverage::WaitCoverage(Crosses& plan, std::span<const Port> inputs)
    : ports_(inputs),
      waits_(plan.add("waits", channel_labels(),
                      {"from 1 cycle", "from 16 cycles", "from 256 cycles", "from 4,096 cycles"})),
      readies_(plan.add("readies", {"m_axis_tready", "s_axil_bready", "s_axil_rready"},
                        {"before its valid", "waiting for its valid",
                         "high with its valid at a reset", "low with its valid at a reset"})),
      noise_(plan.add("noise on idle pins", input_labels(ports_))),
      changes_(plan.add("paths tried", input_labels(ports_))) {
  for (std::size_t row = 0; row < ports_.size(); ++row) {
    if (ports_[row].role != Port::kPayload) noise_.exclude(row);
  }
}

void WaitCoverage::note(const Monitor& pins) {
  const auto ends = [&](Port::Channel channel) {
    const Cycle length = pins.cycle - since_[channel];
    if (length != 0)
      waits_.hit(channel, std::ranges::upper_bound(kLengths, length) - kLengths.begin() - 1);
  };
  for (std::size_t row = 0; row < kOutputChannels.size() && pins.in_reset; ++row) {
    if (pins.is_valid(kOutputChannels[row]))
      readies_.hit(row, (high<Port::kReady>(pins.in()) & only(kOutputChannels[row])) != 0 ? 2 : 3);
  }
  for (const Port::Channel channel : {Port::kStreamIn, Port::kReadAddress}) {
    if ((earlier_valid_ & only(channel)) != 0) since_[channel] = pins.cycle;
  }
  for (Channels left = pins.fresh | pins.moving; left != 0; left &= left - 1) {
    const auto channel = static_cast<Port::Channel>(std::countr_zero(left));
    const auto* from_unit = std::ranges::find(kOutputChannels, channel);
    if (from_unit != kOutputChannels.end()) {
      if (pins.is_fresh(channel)) {
        since_[channel] = pins.cycle;
        readies_.hit(from_unit - kOutputChannels.begin(), pins.waits(channel));
      }
      if (pins.moves(channel)) ends(channel);
      continue;
    }
    if (channel == Port::kWriteAddress || channel == Port::kWriteData) {
      // The gap of a write's address or data is counted from when the other half is offered.
      const auto other = channel == Port::kWriteData ? Port::kWriteAddress : Port::kWriteData;
      if (!pins.is_fresh(channel)) continue;
      if (!pins.buses[true].offered) since_[other] = pins.cycle;
      if (pins.buses[true].offered && !pins.is_fresh(other)) ends(channel);
      continue;
    }
    if (pins.is_fresh(channel)) ends(channel);
  }
  note_idle_pins(pins);
}

// The testbench compares the outputs before and after every change of an input.
void WaitCoverage::note_idle_pins(const Monitor& pins) {
  for (std::size_t row = 0; row < ports_.size(); ++row) {
    const Port& port = ports_[row];
    const bool idle =
        port.role == Port::kPayload && ((pins.valid | earlier_valid_) & only(port.channel)) == 0;
    if ((idle ? noise_ : changes_).was_hit(row) ||
        std::ranges::equal(port.in(pins.in(), pins.lanes),
                           port.in(std::as_const(earlier_), pins.lanes))) {
      continue;
    }
    changes_.hit(row);
    if (idle) noise_.hit(row);
  }
  earlier_ = pins.in();
  earlier_valid_ = pins.valid;
}

}  // namespace glimu
