#include "glimu/model.hpp"

#include <bit>
#include <stdexcept>

#include "register_file.hpp"
#include "timeline.hpp"

namespace glimu {
namespace {

const Config& checked(const Config& config) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw std::invalid_argument(std::string("glimu::Model: ") + rule);
  };
  require(std::has_single_bit(config.lanes) && config.lanes <= 8, "lanes must be 1, 2, 4 or 8");
  require(
      std::has_single_bit(config.max_width) && config.max_width >= 2 && config.max_width <= 65536,
      "max_width must be a power of two from 2 to 65536");
  require(config.counter_bits >= 2 && config.counter_bits <= 32, "counter_bits must be 2 to 32");
  require(config.frac_bits >= 2 && config.frac_bits <= 30, "frac_bits must be 2 to 30");
  return config;
}

// Feeds a burst to the registers in pieces, between which the settings may change.
class Feeder {
 public:
  Feeder(model::RegisterFile& registers, std::span<const Pixel> input, std::vector<Pixel>& output)
      : registers_(registers), input_(input), output_(output) {}

  void feed(std::size_t count) {
    const std::size_t passed = registers_.passes() ? count : 0;
    output_.resize(stored_ + passed);
    registers_.take(input_.first(count), output_.data() + stored_);
    input_ = input_.subspan(count);
    stored_ += passed;
  }

 private:
  model::RegisterFile& registers_;
  std::span<const Pixel> input_;
  std::vector<Pixel>& output_;
  std::size_t stored_ = 0;
};

}  // namespace

struct Model::State {
  Config config;
  Timing timing;
  model::RegisterFile registers{config};
  model::History history{};

  void run_timed(const Transfer& transfer, Trace& trace) {
    model::Timeline timeline(transfer, config.lanes, history, trace);
    Feeder feeder(registers, transfer.pixels, trace.pixels);
    // An access comes after every beat accepted up to its own cycle, and before all the others.
    while (const auto turn = timeline.next_access()) {
      feeder.feed(timeline.stream_until(turn->accepted, registers.passes()));
      const auto outcome = registers.access(transfer.stimulus.accesses[turn->index]);
      trace.responses[turn->index] = outcome.response;
      timeline.serve(*turn, outcome.swept_bins);
    }
    feeder.feed(timeline.stream_until(model::kNever, registers.passes()));
    timeline.finish();
  }

  void run_untimed(const Transfer& transfer, Trace& trace) {
    Feeder(registers, transfer.pixels, trace.pixels).feed(transfer.pixels.size());
    for (std::size_t i = 0; i < trace.responses.size(); ++i) {
      trace.responses[i] = registers.access(transfer.stimulus.accesses[i]).response;
    }
    trace.accepted.clear();
    trace.delivered.clear();
    trace.end = transfer.start;
  }
};

Model::Model(const sc_core::sc_module_name& name, const Config& config, Timing timing,
             const sc_core::sc_time& clock_period)
    : Device(name, clock_period), state_(new State{checked(config), timing}) {}

Model::~Model() = default;

void Model::reset() { *state_ = {state_->config, state_->timing}; }

void Model::perform(const Transfer& transfer, Trace& trace) {
  trace.responses.resize(transfer.stimulus.accesses.size());
  if (state_->timing == Timing::kUntimed) {
    state_->run_untimed(transfer, trace);
  } else {
    state_->run_timed(transfer, trace);
  }
  if (transfer.stimulus.reset_at) reset();
}

}  // namespace glimu
