// A single block's driver, its RTL and its checker.
#include <map>
#include <utility>

#include "driver/block_driver.hpp"
#include "testbench/block_ports.hpp"
#include "testbench/rig.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu {
namespace {

class BlockRig final : public Rig, BlockTarget {
 public:
  BlockRig(const Setup& setup, std::vector<Probe*> probes, std::vector<BlockPins>* trace)
      : block_(*setup.unit.block),
        rtl_(load_rtl(setup)),
        checker_(BlockChecker::of(block_, setup.watchdog)),
        ports_(block_, wiring_of(setup), *rtl_, driver_.pins),
        probes_(std::move(probes)),
        trace_(trace) {}

  Reply execute(const Request& request, const CallLabel& call) override {
    constexpr std::size_t kMostCalls = 1024;
    if (std::holds_alternative<request::Identify>(request)) return Limits{2, 32, 30};
    if (std::holds_alternative<request::Frame>(request)) calls_[driver_.frames() + 1] = call;
    if (calls_.size() > kMostCalls) calls_.erase(calls_.begin());
    driver_.execute(request);
    if (std::holds_alternative<request::Inspect>(request)) return checker_->results;
    if (!std::holds_alternative<request::Drain>(request)) return {};
    output_ = std::exchange(checker_->output, {});
    return Output{output_, true};
  }

  void blame(Divergence& divergence) const override {
    if (const auto call = calls_.upper_bound(divergence.frame); call != calls_.begin())
      divergence.call = *std::prev(call)->second;
  }

  [[nodiscard]] Cycle quiet_cycles() const override {
    return block_.has(Block::kInValid) ? patience() : 0;
  }

  void coast(Cycle cycles) override {
    BlockPins& pins = driver_.pins;
    pins.in_valid = pins.read_enable = pins.write_enable = pins.clear = false;
    for (pins.out_ready = true; cycles != 0; --cycles) {
      rtl_->evaluate(true, unused_);
      ++pins.cycle;
      settle(pins);
      for (Probe* probe : probes_) probe->on_block(pins, nullptr, *rtl_);
    }
  }

  [[nodiscard]] Cycle now() const override { return driver_.pins.cycle; }
  void add_coverage_to(Coverage& coverage) const override {
    checker_->add_coverage_to(coverage, false);
  }
  [[nodiscard]] bool has_compared() const override { return checker_->has_compared; }
  [[nodiscard]] Rtl* rtl() const override { return rtl_.get(); }

 private:
  // A probe can't tell how many results are to come, so it waits until none has come for a while.
  [[nodiscard]] Cycle patience() const {
    return 256 + block_.set.latency +
           (block_.kind == Block::kFilter ? block_.set.size[0] + block_.set.blanking[0] : 0);
  }

  [[nodiscard]] bool awaits(std::uint64_t frame) const override {
    if (trace_ == nullptr) return checker_->awaits(frame);
    return block_.is_pushed() ? frame != 0 && frame == driver_.frames()
                              : now() - last_activity_ < patience();
  }

  bool settle(const BlockPins& pins) {
    ports_.drive();
    for (Probe* probe : probes_) probe->on_inputs(pins.cycle, *rtl_, nullptr);
    const bool running = rtl_->evaluate(false, unused_);
    ports_.sample();
    return running;
  }

  void tick(BlockPins& pins) override {
    const bool running = settle(pins);
    std::optional<Diverged> failure;
    try {
      if (!running) throw Diverged(ended(pins.cycle, *rtl_));
      if (!pins.out_ready && !pins.reset && trace_ == nullptr) check_path_from_ready(pins);
      trace_ != nullptr ? record(pins) : checker_->check(pins);
    } catch (const Diverged& found) {
      failure = found;
    }
    for (Probe* probe : probes_) probe->on_block(pins, checker_.get(), *rtl_);
    if (failure) throw Diverged(*failure);
    if (!rtl_->evaluate(true, unused_)) throw Diverged(ended(pins.cycle, *rtl_));
  }

  // A valid that follows the ready is never seen to wait, so the checker can't find this.
  void check_path_from_ready(BlockPins& pins) {
    const bool was_valid = pins.out_valid;
    bool differs = false;
    for (const bool ready : {true, false}) {
      pins.out_ready = ready;
      ports_.drive();
      rtl_->evaluate(false, unused_);
      ports_.sample();
      differs |= pins.out_valid != was_valid;
    }
    if (differs)
      throw Diverged({pins.cycle, "out_valid", "out_valid follows out_ready within a cycle"});
  }

  // Long resets and idle stretches are left out.
  void record(const BlockPins& pins) {
    if (pins.reset && !trace_->empty() && trace_->back().reset) trace_->pop_back();
    if (pins.in_valid || pins.out_valid || pins.read_enable || pins.count_valid ||
        pins.write_enable || pins.in_sync || pins.reset || pins.clear || trace_->empty() ||
        pins.coefficients != trace_->back().coefficients)
      last_activity_ = pins.cycle;
    if (pins.cycle - last_activity_ <= patience() || pins.out_sync || trace_->back().out_sync)
      trace_->push_back(pins);
  }

  const Block block_;
  std::unique_ptr<Rtl> rtl_;
  std::unique_ptr<BlockChecker> checker_;
  BlockDriver driver_{block_, *this};
  BlockPorts ports_;
  std::vector<Probe*> probes_;
  std::vector<BlockPins>* trace_;
  Cycle last_activity_ = 0;
  std::map<std::uint64_t, CallLabel> calls_;  // by their first frame
  std::vector<Pixel> output_;
  Outputs unused_;
};

}  // namespace

std::unique_ptr<Rig> block_rig(const Setup& setup, const std::vector<Probe*>& probes,
                               std::vector<BlockPins>* trace) {
  return std::make_unique<BlockRig>(setup, probes, trace);
}

}  // namespace glimu
