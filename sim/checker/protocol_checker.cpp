#include "checker/protocol_checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/differences.hpp"
#include "requests/names.hpp"

namespace glimu {
namespace {

constexpr Channels kFromUnit =
    only(Port::kStreamOut) | only(Port::kWriteResponse) | only(Port::kReadData);

const char* transfer_on(Port::Channel channel) {
  if (channel == Port::kStreamOut) return "an output beat";
  return channel == Port::kWriteResponse ? "a write response" : "a read response";
}

[[noreturn]] void breach(const Monitor& pins, Port::Channel channel, std::string problem) {
  throw Diverged({pins.cycle, handshake_signal(channel), std::move(problem)});
}

}  // namespace

void ProtocolChecker::check(const Monitor& pins) {
  // The reset is synchronous, so the outputs have until its first clock edge.
  if (const Channels high = pins.valid & kFromUnit; pins.after_reset && high != 0) {
    breach(pins, first_of(high),
           fmt::format("{} is high during reset", handshake_signal(first_of(high))));
  }
  if ((pins.waited & kFromUnit) != 0 && pins.out() != held_) check_held(pins);
  if ((pins.waiting & kFromUnit) != 0) held_ = pins.out();

  if (pins.is_fresh(Port::kWriteResponse) && !pins.buses[true].answered)
    breach(pins, Port::kWriteResponse, "a write response came without a write");
  if (pins.is_fresh(Port::kReadData) && !pins.buses[false].answered)
    breach(pins, Port::kReadData, "a read response came without a read");
  if (pins.cycle - pins.last_activity >= watchdog_) check_hang(pins);
}

// Once a valid is high, it and its payload stay as they are until the handshake.
void ProtocolChecker::check_held(const Monitor& pins) const {
  for (const Port& port : kAllOutputPorts) {
    if ((pins.waited & kFromUnit & only(port.channel)) == 0 ||
        std::ranges::equal(port.in(held_, pins.lanes), port.in(pins.out(), pins.lanes))) {
      continue;
    }
    breach(pins, port.channel,
           fmt::format("{} {} while it waited", transfer_on(port.channel),
                       pins.is_valid(port.channel) ? "changed" : "was withdrawn"));
  }
}

void ProtocolChecker::check_hang(const Monitor& pins) const {
  const auto hang = [&](Port::Channel channel, const std::string& what) {
    throw Diverged({pins.last_activity + 1, handshake_signal(channel), hangs(what, watchdog_)});
  };
  for (const bool write : {true, false}) {
    const Monitor::Bus& bus = pins.buses[write];
    if (bus.accepted_open != 0) {
      hang(write ? Port::kWriteResponse : Port::kReadData,
           describe(bus.open.front()) + " got no response");
    }
  }
  for (const Port::Channel channel : {Port::kWriteAddress, Port::kWriteData, Port::kReadAddress}) {
    if (pins.waits(channel))
      hang(channel,
           describe(pins.buses[channel != Port::kReadAddress].open.front()) + " was not accepted");
  }
  if (pins.waits(Port::kStreamIn)) hang(Port::kStreamIn, "an input beat was not accepted");
}

}  // namespace glimu
