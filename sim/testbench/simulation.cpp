#include "testbench/simulation.hpp"

namespace glimu {

Simulation::Simulation(const Setup& setup, const std::vector<Probe*>& probes,
                       std::optional<unsigned> count_bits)
    : Simulation(setup.unit.block ? block_rig(setup, probes) : unit_rig(setup, probes, count_bits),
                 probes) {}

Simulation::Simulation(std::unique_ptr<Rig> rig, std::vector<Probe*> probes)
    : probes_(std::move(probes)),
      rig_(std::move(rig)),
      call_(new request::Label{.text = "(start-up)"}) {}

Reply Simulation::execute(const Request& request) {
  end_.reset();
  ++requests_;
  if (const auto* label = std::get_if<request::Label>(&request)) {
    call_ = std::make_shared<request::Label>(*label);
    for (Probe* probe : probes_) probe->on_call(*call_);
  }
  if (const auto* burst = std::get_if<request::Burst>(&request)) pixels_ += burst->count();
  if (const auto* frame = std::get_if<request::Frame>(&request)) pixels_ += frame->count();
  try {
    return rig_->execute(request, call_);
  } catch (Diverged& failure) {
    failure.divergence.call = *call_;
    failure.divergence.requests = requests_;
    rig_->blame(failure.divergence);
    throw;
  }
}

void Simulation::finish() {
  execute(request::Drain{});
  const Cycle end = cycles();
  execute(request::Idle{rig_->quiet_cycles()});
  end_ = end;
  if (rtl() == nullptr) return;
  rtl()->finish();
  if (!rtl()->stopped().empty()) throw Diverged(ended(rig_->now() - 1, *rtl()));
}

}  // namespace glimu
