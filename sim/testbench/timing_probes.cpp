#include "testbench/timing_probes.hpp"

#include <algorithm>
#include <optional>

#include "description/timing.hpp"
#include "testbench/testbench.hpp"

namespace glimu {
namespace {

class Prober {
 public:
  explicit Prober(Rtl& rtl) : rtl_(rtl) {}

  TimingConstants measure(TimingConstants timing) {
    if (const auto cycles = read(false)) timing.response = *cycles;
    if (const auto cycles = read(true))
      timing.drain = *cycles + 1 - std::min(timing.response, *cycles);
    if (const auto cycles = pass_beat()) timing.output = *cycles + 1;
    if (const std::uint32_t beats = fill_buffer(); beats != 0) timing.buffer = beats;
    for (const TimingField& field : kTimingFields)
      timing.*field.member = std::min(timing.*field.member, TimingConstants::kLargest);
    return timing;
  }

 private:
  void reset() {
    out_ = power_on(rtl_, 2);
    in_ = {.aresetn = 1, .m_axis_tready = 1, .s_axil_rready = 1};
    in_.s_axis_tkeep.fill(kWholeLane);
  }

  // Returns whether the output was high at the edge.
  bool tick(std::uint32_t Outputs::*output) {
    rtl_.drive(in_);
    rtl_.evaluate(false, out_);
    const bool high = out_.*output != 0;
    rtl_.evaluate(true, out_);
    return high;
  }

  // Runs up to and including the first cycle with the output high, and counts those before it.
  std::optional<std::uint32_t> await(std::uint32_t Outputs::*output) {
    for (std::uint32_t cycles = 0; cycles <= 2 * TimingConstants::kLargest; ++cycles) {
      if (tick(output)) return cycles;
    }
    return std::nullopt;
  }

  // The cycles between the acceptance of a read and its response. By rule 4 it is accepted in its
  // second cycle. With `with_beat`, a beat is offered in that cycle too.
  std::optional<std::uint32_t> read(bool with_beat) {
    reset();
    in_.s_axil_arvalid = 1;
    if (!tick(&Outputs::s_axil_arready)) {
      in_.s_axis_tvalid = with_beat;
      if (!await(&Outputs::s_axil_arready)) return std::nullopt;
    }
    in_.s_axil_arvalid = in_.s_axis_tvalid = 0;
    return await(&Outputs::s_axil_rvalid);
  }

  std::optional<std::uint32_t> pass_beat() {
    reset();
    in_.s_axis_tvalid = 1;
    if (!await(&Outputs::s_axis_tready)) return std::nullopt;
    in_.s_axis_tvalid = 0;
    return await(&Outputs::m_axis_tvalid);
  }

  std::uint32_t fill_buffer() {
    reset();
    in_.s_axis_tvalid = 1;
    in_.m_axis_tready = 0;
    if (!await(&Outputs::s_axis_tready)) return 0;
    std::uint32_t beats = 1;
    while (beats < TimingConstants::kLargest && tick(&Outputs::s_axis_tready)) ++beats;
    return beats;
  }

  Rtl& rtl_;
  Inputs in_;
  Outputs out_;
};

}  // namespace

TimingConstants measure_timing(Rtl& rtl, const TimingConstants& timing) {
  return Prober(rtl).measure(timing);
}

}  // namespace glimu
