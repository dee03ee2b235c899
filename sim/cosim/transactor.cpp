#include "cosim/transactor.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "cosim/bus_master.hpp"
#include "cosim/divergence.hpp"
#include "cosim/stream_master.hpp"
#include "driver/initiator.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

constexpr const char* kStrayBeat = "an output beat came after its burst had ended";

}  // namespace

Transactor::Transactor(const sc_core::sc_module_name& name, Rtl& rtl, bool patient,
                       std::vector<Probe*> probes)
    : Device(name, clock_period()),
      rtl_(rtl),
      pins_(rtl.pins()),
      silence_(patient ? kPatientCycles : 1),
      probes_(std::move(probes)) {}

inline void Transactor::settle() {
  for (Probe* probe : probes_) probe->on_inputs(cycle_, rtl_);
  rtl_.evaluate(false);
  for (Probe* probe : probes_) probe->on_settled(cycle_, rtl_);
}

inline void Transactor::clock() {
  rtl_.evaluate(true);
  ++cycle_;
}

void Transactor::fail(Cycle cycle, const char* signal, std::string problem) {
  throw Diverged({.cycle = cycle, .signal = signal, .problem = std::move(problem)});
}

void Transactor::withdraw() {
  pins_.s_axis_tvalid = pins_.s_axil_awvalid = pins_.s_axil_wvalid = pins_.s_axil_arvalid = 0;
  pins_.m_axis_tready = pins_.s_axil_bready = pins_.s_axil_rready = 0;
}

// The power-on reset comes before cycle 0, so it is neither counted nor observed.
void Transactor::reset(bool observed) {
  withdraw();
  for (Cycle i = 0; i < kResetCycles; ++i) {
    pins_.aresetn = i + 1 == kResetCycles;
    observed ? settle() : rtl_.evaluate(false);
    checker_.check(cycle_);
    observed ? clock() : rtl_.evaluate(true);
  }
}

void Transactor::power_on() {
  if (!std::exchange(powered_, true)) reset(false);
}

void Transactor::idle(Cycle cycles) {
  power_on();
  withdraw();
  for (const Cycle end = cycle_ + cycles; cycle_ < end; clock()) {
    settle();
    checker_.check(cycle_);
    if (pins_.m_axis_tvalid != 0) fail(cycle_, "m_axis_tvalid", kStrayBeat);
  }
}

void Transactor::coast(Cycle cycles) {
  clock();
  withdraw();
  pins_.m_axis_tready = 1;
  for (const Cycle end = cycle_ + cycles; cycle_ < end; clock()) settle();
}

void Transactor::perform(const Transfer& transfer, Trace& trace) {
  trace.end = transfer.start;
  switch (pins_.lanes) {
    case 1: run<1>(transfer, trace); break;
    case 2: run<2>(transfer, trace); break;
    case 4: run<4>(transfer, trace); break;
    default: run<kMaxLanes>(transfer, trace);
  }
  if (transfer.stimulus.reset_at) reset(true);
  trace.end = cycle_;
  if (const std::string_view reason = rtl_.stopped(); !reason.empty()) {
    fail(cycle_ - 1, "aclk", fmt::format("the RTL ended the simulation: {}", reason));
  }
}

template <unsigned Lanes>
void Transactor::run(const Transfer& transfer, Trace& trace) {
  StreamMaster<Lanes> stream(pins_, transfer, trace);
  BusMaster bus(pins_, transfer, trace);
  idle(transfer.start - cycle_);

  const auto& reset_at = transfer.stimulus.reset_at;
  const Cycle limit = reset_at ? transfer.start + *reset_at : std::numeric_limits<Cycle>::max();
  Cycle last_progress = cycle_;
  Cycle stream_ends = cycle_;  // unless a beat moves before then
  while (cycle_ < limit) {
    const bool bus_busy = !bus.done();
    if (stream.all_accepted() && !bus_busy && !reset_at && cycle_ >= stream_ends) break;

    stream.drive();
    if (bus_busy) bus.drive(cycle_);
    settle();
    checker_.check(cycle_);
    const bool was_feeding = !stream.all_accepted();
    const bool stream_moved = stream.sample(cycle_);
    const bool bus_moved = bus_busy && bus.sample(cycle_);
    if (stream.overrun()) fail(cycle_, "m_axis_tvalid", kStrayBeat);
    clock();

    if (bus_busy && bus.done()) bus.release();
    if (stream_moved && stream.all_accepted()) {
      // More output may follow a beat that has just gone in, or that is waiting behind this one.
      const bool expecting = was_feeding || silence_ > 1 || pins_.m_axis_tvalid != 0;
      stream_ends = cycle_ + (expecting && !stream.all_delivered() ? silence_ : 0);
    }
    if (stream_moved || bus_moved) {
      last_progress = cycle_;
    } else if (cycle_ - last_progress >= kWatchdogCycles && (bus_busy || was_feeding)) {
      const auto [signal, what] = bus_busy ? bus.awaited()
                                           : std::pair<const char*, std::string>(
                                                 "s_axis_tready", "a beat was not accepted");
      fail(last_progress, signal,
           fmt::format("the unit hangs: {} in {} cycles", what, grouped(kWatchdogCycles)));
    }
  }
}

}  // namespace glimu
