#include "testbench/testbench.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "checker/differences.hpp"
#include "support/text.hpp"
#include "testbench/rig.hpp"

namespace glimu {
namespace {

// The inputs with every AXI valid and ready inverted.
Inputs with_handshakes_inverted(Inputs inputs) {
  for (const Port& port : kInputPorts) {
    if (port.role != Port::kPayload && port.channel != Port::kReset) port.in(inputs, 0)[0] ^= 1;
  }
  return inputs;
}

}  // namespace

Divergence ended(Cycle cycle, const Rtl& rtl) {
  return {cycle, "aclk", fmt::format("the RTL ended the simulation: {}", rtl.stopped())};
}

Outputs power_on(Rtl& rtl, unsigned edges) {
  Outputs outputs;
  for (unsigned edge = 0; edge <= edges; ++edge) {
    rtl.drive({.aresetn = edge == edges});
    rtl.evaluate(false, outputs);
    rtl.evaluate(true, outputs);
  }
  return outputs;
}

Testbench::Testbench(Rtl& rtl, unsigned reset_edges, Checker& checker, Cycle look_ahead,
                     std::vector<Probe*> probes)
    : rtl_(rtl),
      checker_(checker),
      look_ahead_(look_ahead),
      probes_(std::move(probes)),
      outputs_(power_on(rtl, reset_edges)) {}

inline const Verdict& Testbench::settle(const Outputs* prediction) {
  rtl_.drive(inputs_);
  for (Probe* probe : probes_) probe->on_inputs(checker_.now(), rtl_, prediction);
  running_ = rtl_.evaluate(false, settled_);
  mid_cycle_ = true;
  // The checker is shown the outputs from before the reset, so they are checked in either style.
  if (inputs_.aresetn < earlier_inputs_.aresetn && allows_async_reset) [[unlikely]]
    under_reset_ = std::exchange(settled_, outputs_);
  const Verdict& verdict = checker_.check(inputs_, settled_);
  for (Probe* probe : probes_) probe->on_settled(checker_.monitor(), rtl_);
  return verdict;
}

void Testbench::check_running(bool running) const {
  if (!running) throw Diverged(ended(cycle(), rtl_));
}

void Testbench::tick(const Inputs& inputs) {
  earlier_inputs_ = std::exchange(inputs_, inputs);
  rtl_.fit(inputs_);
  const Verdict& verdict = settle(checker_.comparator().prediction());
  check_running(running_);  // first, since the outputs of a design that has stopped mean nothing
  if (inputs_.aresetn < earlier_inputs_.aresetn) [[unlikely]]
    check_start_of_reset(allows_async_reset ? under_reset_ : settled_);
  if (settled_ != outputs_) {
    check_paths(earlier_inputs_);
    const Port& port = *std::ranges::find_if(kAllOutputPorts, [&](const Port& output) {
      return !std::ranges::equal(output.in(settled_, kMaxLanes), output.in(outputs_, kMaxLanes));
    });
    throw Diverged({cycle(), std::string(port.name),
                    fmt::format("{} follows {} within a cycle", port.name,
                                inputs_.aresetn == 0 ? "aresetn" : "the clock's falling edge")});
  }
  if (verdict) explain(*verdict);
  if (crowded_ != checker_.comparator().crowded() && (crowded_ = !crowded_)) ++overlaps_cut_;
  mid_cycle_ = false;
  check_running(rtl_.evaluate(true, outputs_));
}

// Nothing is transferred in this cycle, so the payloads may change as they like.
void Testbench::check_start_of_reset(const Outputs& outputs) {
  reset_style_ = std::max(reset_style_, outputs != outputs_         ? ResetStyle::kAsync
                                        : handshakes(outputs_) != 0 ? ResetStyle::kSync
                                                                    : ResetStyle::kNotSeen);
  if (const Channels risen = handshakes(outputs) & ~handshakes(outputs_);
      risen != 0 && allows_async_reset) {
    const std::string signal = handshake_signal(first_of(risen));
    throw Diverged({cycle(), signal,
                    signal + " follows aresetn within a cycle: it rises with the reset, as when "
                             "only some of the flip-flops behind it are reset asynchronously"});
  }
}

// Changes the inputs to `other` one by one, and throws if an output changes with them.
void Testbench::check_paths(const Inputs& other, std::string_view only_signal) {
  std::optional<Divergence> path;
  Inputs trial = inputs_;
  Outputs result;
  for (const Port& input : kAllInputPorts) {
    std::ranges::copy(input.in(other, kMaxLanes), input.in(trial, kMaxLanes).begin());
    rtl_.drive(trial);
    rtl_.evaluate(false, result);
    for (const Port& output : kAllOutputPorts) {
      if (path || (!only_signal.empty() && output.name != only_signal) ||
          std::ranges::equal(output.in(result, kMaxLanes), output.in(settled_, kMaxLanes))) {
        continue;
      }
      path = {cycle(), std::string(output.name),
              fmt::format("{} follows {} within a cycle", output.name, input.name)};
    }
  }
  rtl_.drive(inputs_);
  rtl_.evaluate(false, result);
  if (path) throw Diverged(*path);
}

void Testbench::explain(Divergence found) {
  // A ready that depends combinationally on its valid just looks late, until the valid is toggled.
  if (found.cycle == cycle() && inputs_.aresetn >= earlier_inputs_.aresetn)
    check_paths(with_handshakes_inverted(inputs_), found.signal);
  if (!found.overdue) throw Diverged(std::move(found));
  const Overdue& overdue = *found.overdue;
  while (cycle() - found.cycle < look_ahead_ && rtl_.stopped().empty()) {
    coast(1);
    if ((handshakes(settled_) & only(overdue.channel)) == 0) continue;
    found.problem = fmt::format("{} was {} {} late", overdue.subject, overdue.verb,
                                counted(cycle() - found.cycle, "cycle"));
    found.actual = fmt::format("in cycle {}", cycle());
    throw Diverged(std::move(found));
  }
  found.actual = fmt::format("not by cycle {}", cycle());
  if (overdue.channel != Port::kStreamOut && cycle() != found.cycle) {
    found.problem =
        hangs(overdue.verb == "answered" ? overdue.subject + " got no response" : found.problem,
              cycle() - found.cycle);
  }
  throw Diverged(std::move(found));
}

void Testbench::coast(Cycle cycles) {
  for (; cycles != 0; --cycles) {
    if (std::exchange(mid_cycle_, false)) rtl_.evaluate(true, outputs_);
    for (const Port& port : kInputPorts) {
      if (port.role == Port::kReady || port.channel == Port::kReset) {
        port.in(inputs_, 0)[0] = 1;
      } else if (port.role == Port::kValid && !checker_.monitor().waits(port.channel)) {
        port.in(inputs_, 0)[0] = 0;
      }
    }
    settle(nullptr);
  }
}

std::size_t Testbench::stream(const Inputs& inputs, std::span<const Pixel> pixels, Pixel* output) {
  const unsigned lanes = checker_.monitor().lanes;
  const Cycle now = checker_.now();
  Cycle most = std::min(pixels.size() / lanes, checker_.longest_run(outputs_));
  if (most == 0) return 0;
  for (const Probe* probe : probes_) most = std::min(most, probe->next_wanted(now) - now);
  if (most == 0) return 0;

  const bool delivering = outputs_.m_axis_tvalid != 0;
  rtl_.drive(inputs);
  const std::size_t beats = rtl_.stream(pixels.first(most * lanes), output, outputs_);
  if (beats == 0) return 0;
  inputs_ = inputs;
  if (const Verdict& verdict =
          checker_.check_run(pixels.first(beats * lanes), delivering ? output : nullptr))
    throw Diverged(*verdict);
  for (Probe* probe : probes_) probe->on_run(beats);
  check_running(rtl_.stopped().empty());
  return beats;
}

}  // namespace glimu
