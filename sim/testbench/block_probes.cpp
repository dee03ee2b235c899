#include "testbench/block_probes.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "checker/block_checker.hpp"
#include "description/block_settings.hpp"
#include "testbench/simulate.hpp"

namespace glimu {
namespace {

using PinTrace = std::vector<BlockPins>;
using Settings = BlockSettings;

constexpr std::uint32_t kLongestPipeline = Block::kLongestPipeline;

// More fraction bits would make every result 0, which a dead core also gives.
std::uint32_t most_fraction_bits(const Block& block) {
  const int sum_bits =
      static_cast<int>(std::ranges::max(block.coefficient_bits) + std::ranges::max(block.in_bits) +
                       std::bit_width(block.terms() - 1));
  return std::clamp(sum_bits - static_cast<int>(std::ranges::max(block.out_bits)), 0, 40);
}

std::vector<std::uint32_t> numbers_up_to(std::uint32_t last) {
  std::vector<std::uint32_t> numbers(last + 1);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

// A filter's result may wait for the lines below it.
std::vector<std::uint32_t> latencies_of(const Block& block) {
  std::vector<std::uint32_t> all = numbers_up_to(kLongestPipeline);
  if (block.kind != Block::kFilter) return all;
  const std::uint32_t lines = (block.set.taps[1] - 1 - block.anchor(1)) *
                              (block.set.size[0] / block.lanes + block.set.blanking[0]);
  for (std::uint32_t latency = std::max(lines, kLongestPipeline + 1);
       latency <= lines + kLongestPipeline; ++latency)
    all.push_back(latency);
  return all;
}

// In the order of docs/blocks.md's table.
std::vector<Settings> choices_for(const Block& block) {
  std::vector<Settings> all{block.set};
  const auto vary = [&]<typename Value>(Value Settings::*member, const std::vector<Value>& values) {
    for (const Settings& one : std::exchange(all, {})) {
      for (const Value value : values) all.emplace_back(one).*member = value;
    }
  };
  for (const std::string& key : keys_to_measure(block)) {
    using enum Settings::Index;
    using enum Settings::Sign;
    using enum Settings::Border;
    using enum model::Rounding;
    if (key == "index") vary(&Settings::index, {kTop, kMan, kSpec});
    if (key == "fraction") vary(&Settings::fraction, numbers_up_to(most_fraction_bits(block)));
    if (key == "signed") vary(&Settings::sign, {kTwosComplement, kUnsigned, kMagnitude});
    if (key == "round") vary(&Settings::rounding, {kFloor, kNearest, kEven});
    if (key == "latency") vary(&Settings::latency, latencies_of(block));
    if (key != "border") continue;
    std::vector borders{kReduce, kZero, kReplicate, kMirror};
    if ((block.set.taps[0] - 1) % block.lanes != 0 || block.set.shift != Settings::Pair{})
      std::erase(borders, kReduce);
    vary(&Settings::border, borders);
  }
  return all;
}

class StopAfterBeats : public Probe {
 public:
  StopAfterBeats(std::uint64_t beats, const PinTrace& trace)
      : beats_(beats), left_(beats), most_cycles_(8 * beats + 20'000), trace_(trace) {}
  void on_block(const BlockPins& pins, const BlockChecker* /*checker*/, Rtl& /*rtl*/) override {
    // A table shows nothing until it has been written.
    if (pins.write_enable) left_ = beats_, most_cycles_ = trace_.size() + 8 * beats_ + 20'000;
    if ((pins.accepts() && left_-- == 0) || trace_.size() > most_cycles_) throw StopRun();
  }

 private:
  std::uint64_t beats_, left_, most_cycles_;
  const PinTrace& trace_;
};

PinTrace record(const Setup& setup, const Job& job) {
  const Block& block = *setup.unit.block;
  // A filter shows its arithmetic within a few lines, and a statistic only after a frame.
  const std::uint64_t lines =
      block.kind == Block::kFilter ? block.set.taps[1] + block.set.shift[1] + 2 : 0;
  PinTrace trace;
  StopAfterBeats stop(block.is_statistic() ? 20'000 + 3 * block.set.size[0] * block.set.size[1]
                                           : 3000 + lines * block.set.size[0],
                      trace);
  Simulation simulation(block_rig(setup, {&stop}, &trace), {&stop});
  simulate(simulation, job);
  return trace;
}

// It stops counting at `limit`. Each cycle uses up one of `effort`.
std::uint64_t mismatches_of(const Block& block, const std::vector<PinTrace>& traces,
                            std::uint64_t limit, std::int64_t& effort) {
  std::uint64_t count = 0;
  for (const PinTrace& trace : traces) {
    const auto checker = BlockChecker::of(block, kDefaultWatchdog);
    checker->mismatches = count;
    for (const BlockPins& pins : trace) {
      checker->check(pins);
      --effort;
      if (checker->mismatches >= limit) return limit;
    }
    // Among choices that all fail, none may gain by leaving reads unchecked.
    count = *checker->mismatches + (limit > 1 ? checker->dropped_reads * block.components() : 0);
  }
  return std::min(count, limit);
}

}  // namespace

Fit measure_block(Setup setup, const std::vector<Job>& jobs, bool exact_only) {
  Block block = *setup.unit.block;
  const std::vector<std::string> keys = keys_to_measure(block);
  if (keys.empty()) return {block, true};
  const std::vector<Settings> choices = choices_for(block);
  block.set.latency = choices.back().latency;
  setup.unit.block = std::make_shared<Block>(block);
  setup.mute_rtl = true;
  std::vector<PinTrace> traces;
  for (const Job& job : jobs) traces.push_back(record(setup, job));

  // Most choices fail at once, so the limit starts low, and rises until one stays below it.
  std::optional<std::size_t> best;
  std::uint64_t fewest = 0;
  std::int64_t effort = 100'000'000;
  for (std::uint64_t limit = 1; !best && effort > 0 && (limit == 1 || !exact_only); limit *= 8) {
    fewest = limit;
    for (std::size_t choice = 0;
         choice < choices.size() && fewest != 0 && (effort > 0 || limit == 1); ++choice) {
      block.set = choices[choice];
      if (const std::uint64_t count = mismatches_of(block, traces, fewest, effort); count < fewest)
        fewest = count, best = choice;
    }
  }
  block.set = choices[best.value_or(0)];
  const SettingTexts texts = settings_of(block);
  for (const std::string& key : keys) block.measured[key] = texts.at(key);
  return {block, best && fewest == 0};
}

}  // namespace glimu
