#include "checker/lockstep.hpp"

#include <fmt/core.h>

#include "checker/differences.hpp"
#include "requests/names.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

// The event that a ready or a valid signals, and its cycle in the model, if that is known yet.
struct Handshake {
  std::string subject;
  const char* verb;
  const char* rule;
  Cycle due = model::kNever;
  std::optional<BeatPlace> source{};
};

Handshake event_on(Port::Channel channel, const Monitor& pins, const model::Core& model) {
  const auto& service = model.service();
  const bool write = channel != Port::kReadAddress && channel != Port::kReadData;
  const bool serving = service && service->access.write == write;
  switch (channel) {
    case Port::kStreamIn: {
      const char* rule = model.paused()               ? "rule 7"
                         : model.datapath().padding() ? "rule 9"
                                                      : "rule 1";
      if (!pins.is_valid(channel)) return {"the input", "opened", rule};
      model::Beat beat = pins.beat();
      if (!pins.moves(channel)) ++beat.number;
      return {"an input beat", "accepted", rule, model::kNever, first_pixel(beat)};
    }
    case Port::kStreamOut: {
      const auto& outstanding = model.datapath().outstanding();
      return {"an output beat", "delivered", "rule 2", model.output_due(),
              outstanding.empty() ? std::nullopt : std::optional(first_pixel(outstanding.front()))};
    }
    case Port::kWriteResponse:
    case Port::kReadData:
      return {serving ? describe(service->access) : "an access", "answered", "rule 5 or 6",
              serving ? service->responds : model::kNever};
    default: {
      const Monitor::Bus& bus = pins.buses[write];
      if (!pins.is_valid(channel) || bus.open.empty())
        return {handshake_signal(channel), "high", "rule 3 or 4"};
      return {describe(bus.open.back()), "accepted", "rule 3 or 4"};
    }
  }
}

}  // namespace

void Lockstep::check(const Monitor& pins) {
  const Outputs& expected = model_.outputs();
  if (const Channels differing = handshakes(expected) ^ handshakes(pins.out()); differing != 0) {
    // The input reopens with a response, so a mistimed response is the cause if both differ.
    const Channels responses = differing & (only(Port::kWriteResponse) | only(Port::kReadData));
    mistimed(pins, first_of(responses != 0 ? responses : differing));
  }
  if (expected.m_axis_tvalid != 0 && !same_beat(expected, pins.out(), pins.lanes))
    throw Diverged(wrong_beat(pins.cycle, model_.datapath(), pins.out(), pins.lanes));
  if (pins.is_fresh(Port::kWriteResponse)) check_response(pins, {0, expected.s_axil_bresp}, true);
  if (pins.is_fresh(Port::kReadData))
    check_response(pins, {expected.s_axil_rdata, expected.s_axil_rresp}, false);
  model_.tick(pins.in());
}

void Lockstep::check_response(const Monitor& pins, const Response& expected, bool write) const {
  const Monitor::Bus& bus = pins.buses[write];
  if (expected.data != bus.response.data || expected.status != bus.response.status)
    throw Diverged(wrong_response(pins.cycle, *bus.answered, expected, bus.response));
}

void Lockstep::mistimed(const Monitor& pins, Port::Channel channel) const {
  const std::string signal = handshake_signal(channel);
  if (pins.after_reset) {
    throw Diverged({.cycle = pins.cycle,
                    .signal = signal,
                    .problem = signal + " is high during reset",
                    .expected = "0",
                    .actual = "1",
                    .rule = "rule 8"});
  }
  const Handshake event = event_on(channel, pins, model_);
  const std::string now = fmt::format("in cycle {}", pins.cycle);
  Divergence found{
      .cycle = pins.cycle, .signal = signal, .source = event.source, .rule = event.rule};
  if ((handshakes(pins.out()) & only(channel)) == 0) {
    found.problem = fmt::format("{} was not {}", event.subject, event.verb);
    found.expected = now;
    found.actual = "not by then";
    found.overdue = {channel, event.subject, event.verb};
    throw Diverged(std::move(found));
  }
  const bool known = event.due != model::kNever;
  found.problem = fmt::format(
      "{} was {} {}", event.subject, event.verb,
      known ? counted(event.due - pins.cycle, "cycle") + " early" : "when that was not due");
  found.expected = known ? fmt::format("in cycle {}", event.due) : "not then";
  found.actual = now;
  throw Diverged(std::move(found));
}

std::size_t Lockstep::longest_run(const Outputs& outputs) const {
  const Outputs& expected = model_.outputs();
  const bool agree = handshakes(expected) == handshakes(outputs) &&
                     (outputs.m_axis_tvalid == 0 || is_plain_beat(outputs, lanes_));
  return agree ? model_.longest_run() : 0;
}

void Lockstep::check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) {
  const RunStart start = RunStart::of(model_.datapath());
  if (expected_.size() < input.size()) expected_.resize(input.size());
  model_.stream({}, input, expected_.data());
  if (output != nullptr) glimu::check_run(pins, input, start, expected_.data(), output);
}

}  // namespace glimu
