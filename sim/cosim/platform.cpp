#include "cosim/platform.hpp"

#include <optional>
#include <utility>

#include "cosim/divergence.hpp"
#include "cosim/lockstep.hpp"
#include "cosim/transactor.hpp"
#include "driver/driver.hpp"
#include "glimu/model.hpp"
#include "support/errors.hpp"

namespace glimu {
namespace {

// Makes a simulation context the current one for a while.
class Within {
 public:
  explicit Within(sc_core::sc_simcontext* context)
      : outer_(std::exchange(sc_core::sc_curr_simcontext, context)) {}
  Within(const Within&) = delete;
  Within& operator=(const Within&) = delete;
  ~Within() { sc_core::sc_curr_simcontext = outer_; }

 private:
  sc_core::sc_simcontext* outer_;
};

}  // namespace

// SystemC elaborates once for each simulation context. Reruns, and GL programs with several
// contexts, need many platforms in a process, so each has a context of its own. That is safe
// because none has a SystemC thread.
struct Platform::Modules {
  Modules(const Setup& setup, const Config& config, Rtl* rtl, const std::vector<Probe*>& probes) {
    const Within own(&*kernel);
    Device* top = nullptr;
    if (setup.backend != Backend::kRtl) {
      const bool timed = setup.backend != Backend::kUntimed;
      top = &model.emplace("model", config, timed ? Timing::kCycleAccurate : Timing::kUntimed,
                           clock_period());
    }
    if (rtl != nullptr) top = &transactor.emplace("rtl", *rtl, setup.ignore_timing, probes);
    if (setup.backend == Backend::kCosim) {
      top = &lockstep.emplace("lockstep", *model, *transactor, config.lanes, !setup.ignore_timing,
                              probes);
    }
    driver.emplace(*top);
    kernel->initialize(true);
  }
  Modules(const Modules&) = delete;
  Modules& operator=(const Modules&) = delete;
  ~Modules() {
    const Within own(&*kernel);
    driver.reset();
    lockstep.reset();
    transactor.reset();
    model.reset();
    kernel.reset();
  }

  std::optional<sc_core::sc_simcontext> kernel{std::in_place};
  std::optional<Model> model;
  std::optional<Transactor> transactor;
  std::optional<Lockstep> lockstep;
  std::optional<Driver> driver;
};

Config config_named(const std::string& name) {
  if (const auto config = find_config(name)) return *config;
  std::string names;
  for (const NamedConfig& entry : named_configs()) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  }
  throw InputError("there is no configuration '{}'; there are {}", name, names);
}

Platform::Platform(const Setup& setup, const std::vector<Probe*>& probes) : probes_(probes) {
  const Config config = config_named(setup.config);
  if (has_rtl(setup.backend)) {
    rtl_ = load_rtl(setup.rtl_folder, setup.config, setup.build, setup.seed);
  }
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 0);
  modules_ = std::make_unique<Modules>(setup, config, rtl_.get(), probes);
}

Platform::~Platform() = default;

Reply Platform::execute(const Request& request) {
  if (const auto* label = std::get_if<request::Label>(&request)) {
    call_ = *label;
    for (Probe* probe : probes_) probe->on_call(call_);
  }
  const auto* burst = std::get_if<request::Burst>(&request);
  if (burst != nullptr) pixels_ += burst->pixels.size();
  try {
    const Within own(&*modules_->kernel);
    return modules_->driver->execute(request);
  } catch (Diverged& failure) {
    Divergence& divergence = failure.divergence;
    divergence.call = call_;
    if (burst != nullptr && divergence.burst_offset) {
      divergence.pixel = place_of(*burst, *divergence.burst_offset);
    }
    throw;
  }
}

void Platform::finish() {
  constexpr Cycle kQuietCycles = 16;
  try {
    if (modules_->transactor) modules_->transactor->idle(kQuietCycles);
  } catch (Diverged& failure) {
    failure.divergence.call = call_;
    throw;
  }
}

void Platform::coast(Cycle cycles) {
  if (modules_->transactor) modules_->transactor->coast(cycles);
}

Cycle Platform::cycles() const { return modules_->driver->cycles(); }

}  // namespace glimu
