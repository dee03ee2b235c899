#include "checker/monitor.hpp"

namespace glimu {
namespace {

constexpr Channels kStreams = only(Port::kStreamIn) | only(Port::kStreamOut);

}  // namespace

void Monitor::watch(Cycle now, const Inputs& inputs, const Outputs& outputs) {
  cycle = now;
  in_ = &inputs;
  out_ = &outputs;
  after_reset = in_reset;
  in_reset = inputs.aresetn == 0;
  if (after_reset) {
    buses = {};
    lone_addresses_.clear();
    lone_data_.clear();
    addresses_ahead_ = 0;
  }

  const Channels ready = high<Port::kReady>(inputs) | high<Port::kReady>(outputs);
  const Channels counted = in_reset ? 0 : ~0U;
  valid = high<Port::kValid>(inputs) | high<Port::kValid>(outputs);
  waited = waiting;
  moving = valid & ready & counted;
  waiting = valid & ~ready & counted;
  fresh = valid & ~waited & counted;

  if (moves(Port::kStreamIn)) {
    ++beats_in;
    last_input = now;
  }
  if (bus_events_ || ((fresh | moving) & ~kStreams) != 0) watch_bus();
  // Half a write counts as activity, unless an open write may be what holds up its other half.
  const bool half_offered =
      (!lone_addresses_.empty() || !lone_data_.empty()) && buses[true].open.empty();
  if ((fresh | moving | high<Port::kValid>(outputs)) != 0 || half_offered || in_reset)
    last_activity = now;
}

void Monitor::watch_run(Cycle now, std::size_t beats) {
  beats_in += beats;
  cycle = last_input = last_activity = now + beats - 1;
  waiting = 0;
}

void Monitor::watch_bus() {
  bus_events_ = ((fresh | moving) & ~kStreams) != 0;
  for (Bus& bus : buses) bus.offered = bus.accepted = bus.answered = std::nullopt;
  auto& [reads, writes] = buses;

  // Responses come first, since none may answer a request of its own cycle.
  if (is_fresh(Port::kReadData)) answer(reads, {out_->s_axil_rdata, out_->s_axil_rresp});
  if (is_fresh(Port::kWriteResponse)) answer(writes, {0, out_->s_axil_bresp});

  if (is_fresh(Port::kReadAddress))
    reads.offered = reads.open.emplace_back(Access{.address = in_->s_axil_araddr});
  if (is_fresh(Port::kWriteAddress)) lone_addresses_.push_back({.address = in_->s_axil_awaddr});
  if (is_fresh(Port::kWriteData))
    lone_data_.push_back(
        {true, 0, in_->s_axil_wdata, static_cast<std::uint8_t>(in_->s_axil_wstrb)});
  if (!lone_addresses_.empty() && !lone_data_.empty()) {
    lone_data_.front().address = lone_addresses_.front().address;
    writes.offered = writes.open.emplace_back(lone_data_.front());
    lone_addresses_.pop_front();
    lone_data_.pop_front();
  }

  const bool address = moves(Port::kWriteAddress);
  const bool data = moves(Port::kWriteData);
  if ((address && data) || (address && addresses_ahead_ < 0) || (data && addresses_ahead_ > 0))
    writes.accepted = writes.open[writes.accepted_open++];
  addresses_ahead_ += int{address} - int{data};
  if (moves(Port::kReadAddress)) reads.accepted = reads.open[reads.accepted_open++];
}

void Monitor::answer(Bus& bus, const Response& response) {
  if (bus.accepted_open == 0) return;
  --bus.accepted_open;
  bus.answered = bus.open.front();
  bus.open.pop_front();
  bus.response = response;
}

}  // namespace glimu
