#include "cosim/lockstep.hpp"

#include "cosim/compare.hpp"

namespace glimu {

Lockstep::Lockstep(const sc_core::sc_module_name& name, Device& model, Device& rtl, unsigned lanes,
                   bool timed, std::vector<Probe*> probes)
    : Device(name, clock_period()),
      model_("to_model", model),
      rtl_("to_rtl", rtl),
      lanes_(lanes),
      timed_(timed),
      probes_(std::move(probes)) {}

void Lockstep::perform(const Transfer& transfer, Trace& trace) {
  if (timed_) {
    std::swap(trace, compare(transfer));
  } else {
    perform_in_turn(transfer, trace);
  }
}

// Where things overlap, timing decides the values. So without timing, nothing may overlap.
void Lockstep::perform_in_turn(const Transfer& transfer, Trace& trace) {
  const Stimulus& whole = transfer.stimulus;
  std::swap(trace, compare({transfer.start, transfer.pixels, {whole.gaps, whole.stalls}}));
  for (Access access : whole.accesses) {
    access.at = 0;
    const Trace& part = compare({trace.end, {}, {.accesses = {access}}});
    trace.responses.push_back(part.responses.front());
    trace.end = part.end;
  }
  if (whole.reset_at) trace.end = compare({trace.end, {}, {.reset_at = 0}}).end;
}

Trace& Lockstep::compare(const Transfer& transfer) {
  const Trace& predicted = model_.send(transfer);
  if (timed_) {
    for (Probe* probe : probes_) probe->on_prediction(transfer, predicted);
  }
  const auto difference = [&] {
    return first_difference(transfer, lanes_, timed_, predicted, rtl_.latest());
  };
  try {
    rtl_.send(transfer);
  } catch (const Diverged& breach) {
    // A breach of protocol stands, unless it only follows from an earlier difference.
    rtl_.latest().end = breach.divergence.cycle + 1;
    const auto earlier = difference();
    if (earlier && earlier->cycle < breach.divergence.cycle) throw Diverged(*earlier);
    throw;
  }
  if (const auto found = difference()) throw Diverged(*found);
  return rtl_.latest();
}

}  // namespace glimu
