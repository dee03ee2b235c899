#include "checker/checker.hpp"

#include <algorithm>

#include "checker/beat_counter.hpp"

namespace glimu {
namespace {

std::unique_ptr<Comparator> comparator_for(const Description& unit,
                                           const Checker::Options& options) {
  if (!options.with_model) {
    return std::make_unique<BeatCounter>(
        options.ignore_timing ? options.watchdog : unit.timing.output, !options.ignore_timing,
        unit.kind->has_stages());
  }
  return options.ignore_timing
             ? unit.bus_kind().scoreboard(unit, options.watchdog, options.overtake)
             : unit.bus_kind().lockstep(unit);
}

}  // namespace

Checker::Checker(const Description& unit, const Options& options)
    : monitor_(unit.config.lanes),
      comparator_(comparator_for(unit, options)),
      protocol_(comparator_->prediction() != nullptr ? model::kNever : options.watchdog) {
  if (options.count_bits)
    groups_ = unit.bus_kind().cover_groups(plan_, {unit.config, *options.count_bits});
}

const Verdict& Checker::check(const Inputs& inputs, const Outputs& outputs) {
  monitor_.watch(now_++, inputs, outputs);
  if (verdict_) return verdict_;
  for (const auto& group : groups_) group->note(monitor_);
  try {
    protocol_.check(monitor_);
    comparator_->check(monitor_);
  } catch (const Diverged& failure) {
    verdict_ = failure.divergence;
  }
  return verdict_;
}

std::size_t Checker::longest_run(const Outputs& outputs) const {
  if (verdict_ || (outputs.s_axil_bvalid | outputs.s_axil_rvalid) != 0 ||
      monitor_.waits(Port::kStreamOut) ||
      std::ranges::any_of(groups_, &CoverGroup::wants_next_cycle))
    return 0;
  return comparator_->longest_run(outputs);
}

const Verdict& Checker::check_run(std::span<const Pixel> input, const Pixel* output) {
  const std::size_t beats = input.size() / monitor_.lanes;
  monitor_.cycle = now_ - 1;
  try {
    if (!verdict_) comparator_->check_run(monitor_, input, output);
  } catch (const Diverged& failure) {
    verdict_ = failure.divergence;
  }
  monitor_.watch_run(now_, beats);
  now_ += beats;
  for (const auto& group : groups_) group->note_run(beats);
  return verdict_;
}

}  // namespace glimu
