#include "testbench/simulation.hpp"

#include <algorithm>
#include <utility>

#include "driver/driver.hpp"
#include "masters/timed_player.hpp"
#include "masters/untimed_player.hpp"
#include "support/errors.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/testbench.hpp"

namespace glimu {

struct Simulation::Parts {
  Parts(const Setup& setup, const std::vector<Probe*>& probes, std::optional<unsigned> count_bits) {
    const auto& [name, kind, config, timing, own_sizes] = setup.unit;
    staged = kind->has_stages();
    if (setup.backend == Backend::kUntimed) {
      player = std::make_unique<model::UntimedPlayer>(config);
    } else if (setup.backend == Backend::kModel) {
      model = kind->model(setup.unit);
      player = std::make_unique<model::TimedPlayer>(*model, config.lanes, timing.output, staged);
    } else {
      rtl = load_rtl(setup);
      if (rtl->lanes() != config.lanes)
        throw InputError("glimu: the RTL has LANES={}, and so is not {}", rtl->lanes(), name);
      checker.emplace(setup.unit,
                      Checker::Options{setup.backend == Backend::kCosim, setup.ignore_timing,
                                       setup.watchdog, count_bits, setup.overtake});
      testbench.emplace(*rtl, 2 - setup.seed % 2, *checker, setup.look_ahead ? setup.watchdog : 0,
                        probes);
      testbench->allows_async_reset = !setup.sync_reset;
      may_overtake = setup.overtake != 0;
      player = std::make_unique<model::TimedPlayer>(*testbench, config.lanes,
                                                    setup.ignore_timing ? 1 : timing.output,
                                                    staged && !setup.ignore_timing);
      quiet_cycles = 16 + 2 * Cycle{std::max(timing.output, timing.drain + timing.response)};
      if (setup.ignore_timing) quiet_cycles = std::max(quiet_cycles, setup.watchdog / 10);
    }
    driver.emplace(*player);
  }

  std::unique_ptr<Rtl> rtl;
  std::optional<Checker> checker;
  std::optional<Testbench> testbench;
  std::unique_ptr<model::Target> model;
  std::unique_ptr<model::Player> player;
  std::optional<Driver> driver;
  bool staged;
  bool may_overtake = false;
  Cycle quiet_cycles = 0;  // idle cycles at the end, to catch stray output
};

Simulation::Simulation(const Setup& setup, const std::vector<Probe*>& probes,
                       std::optional<unsigned> count_bits)
    : probes_(probes),
      parts_(std::make_unique<Parts>(setup, probes, count_bits)),
      call_(new request::Label{.text = "(start-up)"}) {}

Simulation::~Simulation() = default;

Reply Simulation::execute(const Request& request) {
  end_.reset();
  ++requests_;
  if (const auto* label = std::get_if<request::Label>(&request)) {
    call_ = std::make_shared<request::Label>(*label);
    for (Probe* probe : probes_) probe->on_call(*call_);
  }
  if (const auto* burst = std::get_if<request::Burst>(&request)) note(*burst);
  try {
    if (parts_->may_overtake) keep_program_order(request);
    return parts_->driver->execute(request);
  } catch (Diverged& failure) {
    blame(failure.divergence);
    throw;
  }
}

// A GL call sees the pixels of the calls before it, and glimuInspect sees all, so they wait for the
// input to empty. Other accesses after raw beats don't, and are free to overtake them.
void Simulation::keep_program_order(const Request& request) {
  if (const auto* burst = std::get_if<request::Burst>(&request)) {
    has_drawn_ = !burst->raw;
  } else if (!std::holds_alternative<request::Label>(request) &&
             (std::exchange(has_drawn_, false) ||
              std::holds_alternative<request::Inspect>(request))) {
    parts_->player->drain();
  }
}

void Simulation::note(const request::Burst& burst) {
  constexpr std::size_t kMostOrigins = 4096;
  constexpr std::size_t kMostWithPixels = 128;
  pixels_ += burst.count();
  if (!parts_->testbench) return;
  origins_.push_back({parts_->checker->monitor().beats_in, burst.first, burst.row_length, call_});
  if (parts_->staged) origins_.back().pixels.assign(burst.pixels.begin(), burst.pixels.end());
  if (origins_.size() > kMostWithPixels)
    origins_.rbegin()[kMostWithPixels].pixels = std::vector<Pixel>();
  if (origins_.size() > kMostOrigins) origins_.pop_front();
}

void Simulation::blame(Divergence& divergence) const {
  divergence.call = *call_;
  divergence.requests = requests_;
  const auto& source = divergence.source;
  if (!source) return;
  const auto origin = std::find_if(origins_.rbegin(), origins_.rend(), [&](const Origin& one) {
    return one.first_beat <= source->beat;
  });
  if (origin == origins_.rend()) return;
  divergence.call = *origin->call;
  const std::uint64_t index = (source->beat - origin->first_beat) * rtl()->lanes() + source->lane;
  const std::vector<Pixel>& pixels = origin->pixels;
  divergence.pixel = place_of(origin->first_pixel + index, origin->row_length,
                              pixels.empty() ? source->value : pixels[index % pixels.size()]);
}

void Simulation::finish() {
  execute(request::Drain{});
  const Cycle end = cycles();
  execute(request::Idle{parts_->quiet_cycles});
  end_ = end;
  if (parts_->testbench) parts_->testbench->finish();
}

void Simulation::coast(Cycle cycles) {
  if (parts_->testbench) parts_->testbench->coast(cycles);
}

Cycle Simulation::cycles() const { return end_.value_or(parts_->player->now()); }

Cycle Simulation::last_input() const {
  return parts_->testbench ? parts_->checker->monitor().last_input : 0;
}

std::uint64_t Simulation::overlaps_cut() const {
  return parts_->testbench ? parts_->testbench->overlaps_cut() : 0;
}

std::string_view Simulation::reset_style() const {
  constexpr std::array<std::string_view, 3> kNames{"", "sync", "async"};
  return parts_->testbench ? kNames[static_cast<std::size_t>(parts_->testbench->reset_style())]
                           : "";
}

void Simulation::add_coverage_to(Coverage& coverage) const {
  if (parts_->checker) parts_->checker->add_coverage_to(coverage, false);
}

Rtl* Simulation::rtl() const { return parts_->rtl.get(); }

}  // namespace glimu
