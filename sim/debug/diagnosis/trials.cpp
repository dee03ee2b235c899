#include "diagnosis/trials.hpp"

#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"

namespace glimu::debug {
namespace {

// The budget, in cycles. A trial is also charged for its text and its start-up.
constexpr std::int64_t kEffort = 100'000'000;
constexpr std::int64_t kStartUpCost = 10'000;
constexpr std::int64_t kTrialsOfAnyLength = 2;

Stimulus& stimulus_of(Step& step) {
  auto* frame = std::get_if<request::Frame>(&step.request);
  return frame != nullptr ? frame->stimulus : std::get<request::Burst>(step.request).stimulus;
}

// Whether a script can say it.
bool is_well_formed(const Step& step, unsigned lanes) {
  if (const auto* frame = std::get_if<request::Frame>(&step.request))
    return frame->count() != 0 && !frame->pixels.empty() && frame->width % lanes == 0;
  if (const auto* entries = std::get_if<request::Entries>(&step.request))
    return !entries->values.empty();
  return !std::holds_alternative<request::Burst>(step.request) || !step.pixels.empty() ||
         (step.is_raw() && step.count() == 0);
}

// A lost beat looks like a late one or a wrong one, depending on whether the next follows at once.
// So all m_axis_ signals count as one symptom.
bool alike(const Divergence& one, const Divergence& other) {
  return one.signal == other.signal ||
         (one.signal.starts_with("m_axis_") && other.signal.starts_with("m_axis_"));
}

}  // namespace

Trials::Trials(Setup failing, const Divergence& failure)
    : setup(std::move(failing)),
      lanes(setup.unit.block ? setup.unit.block->lanes : setup.unit.config.lanes),
      failure_(failure),
      effort_left_((setup.unit.block ? kEffort / 4 : kEffort) +
                   kTrialsOfAnyLength * static_cast<std::int64_t>(failure.cycle)) {
  setup.look_ahead = false;
}

bool Trials::accept(Steps candidate) {
  if (!std::ranges::all_of(candidate,
                           [&](const Step& step) { return is_well_formed(step, lanes); }))
    return false;
  const script::Script script = script::parse("", write_script(candidate, setup).script);
  const RunResult result = simulate(setup, [&](Unit& unit) { script::run(script, {}, unit); });
  effort_left_ -=
      kStartUpCost + static_cast<std::int64_t>(result.cycles + script.source.text.size());
  if (!result.divergence || !alike(*result.divergence, failure_)) return false;
  best = std::move(candidate);
  return improved_ = true;
}

bool Trials::attempt(const Edit& edit) {
  if (effort_left_ <= 0) return false;
  Steps candidate = best;
  edit(candidate);
  return accept(std::move(candidate));
}

void Trials::remove_runs(const std::function<std::size_t()>& size,
                         const std::function<void(Steps&, std::size_t, std::size_t)>& remove) {
  for (std::size_t run = size(); run != 0; run = run == 1 ? 0 : (run + 1) / 2) {
    for (std::size_t first = 0; first < size();) {
      if (!attempt([&](Steps& steps) { remove(steps, first, run); })) first += run;
    }
  }
}

void Trials::simplify_stimulus(std::size_t index) {
  const auto stimulus = [=](Steps & steps) -> auto& { return stimulus_of(steps[index]); };
  for (const auto waits : {&Stimulus::gaps, &Stimulus::stalls}) {
    remove_runs([=](Steps & steps) -> auto& { return stimulus(steps).*waits; });
    for (std::size_t i = 0; i < (stimulus(best).*waits).size(); ++i)
      lower([=](Steps & steps) -> auto& { return (stimulus(steps).*waits)[i]; });
  }
  remove_runs([=](Steps & steps) -> auto& { return stimulus(steps).accesses; });
  for (std::size_t i = 0; i < stimulus(best).accesses.size(); ++i)
    simplify_access([=](Steps & steps) -> auto& { return stimulus(steps).accesses[i]; });
  if (stimulus(best).reset_at &&
      !attempt([=](Steps& steps) { stimulus(steps).reset_at.reset(); })) {
    lower([=](Steps & steps) -> auto& { return *stimulus(steps).reset_at; });
  }
}

}  // namespace glimu::debug
