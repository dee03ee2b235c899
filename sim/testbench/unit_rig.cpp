// A unit's driver and bus masters, on the RTL or on a model.
#include <algorithm>
#include <deque>
#include <utility>

#include "driver/driver.hpp"
#include "masters/timed_player.hpp"
#include "masters/untimed_player.hpp"
#include "support/errors.hpp"
#include "testbench/rig.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/testbench.hpp"

namespace glimu {
namespace {

class UnitRig final : public Rig {
 public:
  UnitRig(const Setup& setup, const std::vector<Probe*>& probes, std::optional<unsigned> count_bits)
      : staged_(setup.unit.kind->has_stages()) {
    const Config& config = setup.unit.config;
    const TimingConstants& timing = setup.unit.timing;
    if (setup.backend == Backend::kUntimed) {
      player_ = std::make_unique<model::UntimedPlayer>(config);
    } else if (setup.backend == Backend::kModel) {
      model_ = setup.unit.bus_kind().model(setup.unit);
      player_ = std::make_unique<model::TimedPlayer>(*model_, config.lanes, timing.output, staged_);
    } else {
      rtl_ = load_rtl(setup);
      if (rtl_->lanes() != config.lanes)
        throw InputError("glimu: the RTL has LANES={}, and so is not {}", rtl_->lanes(),
                         setup.unit.name);
      checker_.emplace(setup.unit,
                       Checker::Options{setup.backend == Backend::kCosim, setup.ignore_timing,
                                        setup.watchdog, count_bits, setup.overtake});
      testbench_.emplace(*rtl_, 2 - setup.seed % 2, *checker_,
                         setup.look_ahead ? setup.watchdog : 0, probes);
      testbench_->allows_async_reset = !setup.sync_reset;
      may_overtake_ = setup.overtake != 0;
      player_ = std::make_unique<model::TimedPlayer>(*testbench_, config.lanes,
                                                     setup.ignore_timing ? 1 : timing.output,
                                                     staged_ && !setup.ignore_timing);
      quiet_cycles_ = 16 + 2 * Cycle{std::max(timing.output, timing.drain + timing.response)};
      if (setup.ignore_timing) quiet_cycles_ = std::max(quiet_cycles_, setup.watchdog / 10);
    }
    driver_.emplace(*player_);
  }

  Reply execute(const Request& request, const CallLabel& call) override {
    if (const auto* burst = std::get_if<request::Burst>(&request); burst != nullptr && testbench_)
      note(*burst, call);
    if (may_overtake_) keep_program_order(request);
    return driver_->execute(request);
  }

  void blame(Divergence& divergence) const override {
    const auto& source = divergence.source;
    if (!source) return;
    const auto origin = std::find_if(origins_.rbegin(), origins_.rend(), [&](const Origin& one) {
      return one.first_beat <= source->beat;
    });
    if (origin == origins_.rend()) return;
    divergence.call = *origin->call;
    const std::uint64_t index = (source->beat - origin->first_beat) * rtl_->lanes() + source->lane;
    const std::vector<Pixel>& pixels = origin->pixels;
    divergence.pixel = place_of(origin->first_pixel + index, origin->row_length,
                                pixels.empty() ? source->value : pixels[index % pixels.size()]);
  }

  [[nodiscard]] Cycle quiet_cycles() const override { return quiet_cycles_; }
  void coast(Cycle cycles) override {
    if (testbench_) testbench_->coast(cycles);
  }

  [[nodiscard]] Cycle now() const override { return player_->now(); }
  [[nodiscard]] Cycle last_input() const override {
    return testbench_ ? checker_->monitor().last_input : 0;
  }
  [[nodiscard]] std::uint64_t overlaps_cut() const override {
    return testbench_ ? testbench_->overlaps_cut() : 0;
  }
  [[nodiscard]] std::string_view reset_style() const override {
    constexpr std::array<std::string_view, 3> kNames{"", "sync", "async"};
    return testbench_ ? kNames[static_cast<std::size_t>(testbench_->reset_style())] : "";
  }
  void add_coverage_to(Coverage& coverage) const override {
    if (checker_) checker_->add_coverage_to(coverage, false);
  }
  [[nodiscard]] Rtl* rtl() const override { return rtl_.get(); }

 private:
  // The source of a burst's beats, which may come out during later calls.
  struct Origin {
    std::uint64_t first_beat;
    std::uint64_t first_pixel;
    std::uint64_t row_length;
    CallLabel call;
    std::vector<Pixel> pixels{};  // kept for a recent burst, if stages change its pixels
  };

  void note(const request::Burst& burst, const CallLabel& call) {
    constexpr std::size_t kMostOrigins = 4096;
    constexpr std::size_t kMostWithPixels = 128;
    origins_.push_back({checker_->monitor().beats_in, burst.first, burst.row_length, call});
    if (staged_) origins_.back().pixels.assign(burst.pixels.begin(), burst.pixels.end());
    if (origins_.size() > kMostWithPixels)
      origins_.rbegin()[kMostWithPixels].pixels = std::vector<Pixel>();
    if (origins_.size() > kMostOrigins) origins_.pop_front();
  }

  // A GL call sees the pixels of the calls before it, and glimuInspect sees all, so they wait for
  // the input to empty. Other accesses after raw beats don't, and are free to overtake them.
  void keep_program_order(const Request& request) {
    if (const auto* burst = std::get_if<request::Burst>(&request)) {
      has_drawn_ = !burst->raw;
    } else if (!std::holds_alternative<request::Label>(request) &&
               (std::exchange(has_drawn_, false) ||
                std::holds_alternative<request::Inspect>(request))) {
      player_->drain();
    }
  }

  std::unique_ptr<Rtl> rtl_;
  std::optional<Checker> checker_;
  std::optional<Testbench> testbench_;
  std::unique_ptr<model::Target> model_;
  std::unique_ptr<model::Player> player_;
  std::optional<Driver> driver_;
  bool staged_;
  bool may_overtake_ = false;
  bool has_drawn_ = false;  // since the last access
  Cycle quiet_cycles_ = 0;
  std::deque<Origin> origins_;
};

}  // namespace

std::unique_ptr<Rig> unit_rig(const Setup& setup, const std::vector<Probe*>& probes,
                              std::optional<unsigned> count_bits) {
  return std::make_unique<UnitRig>(setup, probes, count_bits);
}

}  // namespace glimu
