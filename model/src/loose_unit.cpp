#include "glimu/detail/loose_unit.hpp"

#include <bit>

#include "core/core.hpp"
#include "masters/timed_player.hpp"
#include "masters/untimed_player.hpp"

namespace glimu::detail {
namespace {

// The core, with each accepted or delivered beat recorded in a trace.
class TracedCore final : public model::Target {
 public:
  TracedCore(const Config& config, const TimingConstants& constants)
      : core_(config, constants), lanes_(config.lanes) {}

  [[nodiscard]] const Outputs& outputs() const override { return core_.outputs(); }

  void tick(const Inputs& offered) override {
    Inputs in = offered;
    core_.datapath().frame(in);
    const Outputs& out = outputs();
    if ((in.s_axis_tvalid & out.s_axis_tready) != 0) trace->accepted.push_back(now);
    if ((out.m_axis_tvalid & in.m_axis_tready & in.aresetn) != 0)
      trace->delivered.push_back({now, filled_lanes(out.m_axis_tkeep, lanes_), out.m_axis_tlast});
    core_.tick(in);
    ++now;
  }

  std::size_t stream(const Inputs& in, std::span<const Pixel> pixels, Pixel* output) override {
    const bool delivering = outputs().m_axis_tvalid != 0;
    const std::size_t beats = core_.stream(in, pixels, output);
    for (const Cycle end = now + beats; now < end; ++now) {
      trace->accepted.push_back(now);
      if (delivering) trace->delivered.push_back({now, all_lanes(lanes_), 0});
    }
    return beats;
  }

  Cycle rest(Cycle most) override {
    const Cycle cycles = core_.rest(most);
    now += cycles;
    return cycles;
  }

  [[nodiscard]] const model::Core& core() const { return core_; }

  Trace* trace = nullptr;
  Cycle now = 0;

 private:
  model::Core core_;
  unsigned lanes_;
};

}  // namespace

struct LooseUnit::State {
  Config config;
  TimingConstants constants;
  bool is_timed;
  TracedCore unit{config, constants};
  model::TimedPlayer timed{unit, config.lanes, constants.output, config.stages.has_value()};
  model::UntimedPlayer untimed{config, true};

  // The next transfer starts while this one's last beats are still in the unit. Without
  // backpressure nothing later can delay them, so they are reported now, and skipped when they
  // really leave.
  void run_timed(const Transfer& transfer, Trace& trace) {
    const model::Core& core = unit.core();
    const std::size_t foretold = core.due().size();
    unit.trace = &trace;
    timed.idle(transfer.start - timed.now());
    trace.responses = timed.play(
        {.stimulus = transfer.stimulus, .pixels = transfer.pixels, .spared = core.due().size()});
    while (core.datapath().padding()) timed.idle(1);
    if (!transfer.pixels.empty() && !transfer.stimulus.stalls.empty()) timed.drain();
    trace.end = timed.now();

    std::span<const Pixel> output = timed.output.take();
    std::size_t old = 0;
    for (; old < std::min(foretold, trace.delivered.size()); ++old)
      output = output.subspan(std::popcount(trace.delivered[old].lanes));
    trace.delivered.erase(trace.delivered.begin(),
                          trace.delivered.begin() + static_cast<std::ptrdiff_t>(old));
    trace.pixels.assign(output.begin(), output.end());

    const model::Datapath& datapath = core.datapath();
    for (std::size_t i = foretold - old; i < core.due().size(); ++i) {
      const model::Beat& beat = datapath.outstanding()[i];
      trace.delivered.push_back({core.due()[i], beat.lanes, beat.last});
      for (int lane = 0; lane < std::popcount(beat.lanes); ++lane)
        trace.pixels.push_back(datapath.registers.statistics().clamped(beat.pixels[lane]));
    }
  }

  void run_untimed(const Transfer& transfer, Trace& trace) {
    trace.responses = untimed.play({transfer.stimulus, transfer.pixels});
    const std::span<const Pixel> output = untimed.output.take();
    trace.pixels.assign(output.begin(), output.end());
    trace.end = transfer.start;
  }
};

LooseUnit::LooseUnit(const Config& config, const TimingConstants& constants, bool timed)
    : state_(new State{config, constants, timed}) {}

LooseUnit::~LooseUnit() = default;

void LooseUnit::perform(const Transfer& transfer, Trace& trace) {
  trace.accepted.clear();
  trace.delivered.clear();
  state_->is_timed ? state_->run_timed(transfer, trace) : state_->run_untimed(transfer, trace);
}

Response LooseUnit::peek(std::uint32_t address) const {
  return (state_->is_timed ? state_->unit.core().datapath() : state_->untimed.datapath())
      .peek(address);
}

void LooseUnit::reset() {
  state_.reset(new State{state_->config, state_->constants, state_->is_timed});
}

}  // namespace glimu::detail
