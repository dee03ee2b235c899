#include "checker/statistic_checker.hpp"

#include <fmt/core.h>

#include <bit>

#include "checker/differences.hpp"

namespace glimu {

StatisticChecker::StatisticChecker(const Block& block, Cycle watchdog)
    : BlockChecker(block, watchdog),
      window_(block),
      bits_(plan_.add("results", numbered("bit {} set", 0,
                                          static_cast<int>(std::ranges::min(
                                              block.kind == Block::kHistogram ? block.out_bits
                                                                              : block.in_bits)) -
                                              1))) {
  if (block.kind == Block::kHistogram)
    distances_ = &plan_.add("repeats", numbered("a bin again after {} cycles", 1, 8));
  if (block.kind == Block::kHistogram && block.set.by_frame)
    overlaps_ = &plan_.add("reads", {"beside a pixel of the next frame"});
  results.resize(block.kind == Block::kHistogram ? block.entries() : 2);
  empty(running_);
  empty(finished_);
}

void StatisticChecker::empty(Tallies& tallies) const {
  if (tallies.frame == 0 && !tallies.all.empty()) return;
  tallies.all.assign(results.size() * block_.components(), {});
  tallies.frame = 0;
  if (block_.kind == Block::kMinmax)
    std::fill_n(tallies.all.begin(), block_.components(), Tally{UINT64_MAX});
}

void StatisticChecker::compare(const BlockPins& pins) {
  const bool is_open = window_.is_open(pins), turns = window_.turns(pins);
  window_.note(pins);
  if (block_.kind == Block::kHistogram) {
    check_reads(pins, is_open);
  } else if (is_open && shown().frame != 0) {
    check_row(pins, 0, pins.minimum);
    check_row(pins, 1, pins.maximum);
  }

  if (pins.reset || pins.clear) empty(running_);
  if (pins.accepts() && !window_.turns_before_pixel()) take(pins);
  if (turns) {
    std::swap(finished_, running_);
    empty(running_);
  }
  if (pins.accepts() && window_.turns_before_pixel()) take(pins);
}

void StatisticChecker::take(const BlockPins& pins) {
  const unsigned components = block_.components();
  running_.frame = place_.frame;
  for (unsigned lane = 0; lane < block_.lanes; ++lane) {
    for (unsigned c = 0; c < components; ++c) {
      const auto value = static_cast<std::uint32_t>(pins.in_data[lane][c]);
      if (block_.kind == Block::kHistogram) {
        Tally& count = running_.all[block_.index_of(value, c) * components + c];
        if (count.value != 0) distances_->hit(pins.cycle - count.changed - 1);
        count = {count.value + 1, pins.cycle};
        continue;
      }
      if (Tally& least = running_.all[c]; value < least.value) least = {value, pins.cycle};
      if (Tally& most = running_.all[components + c]; value > most.value)
        most = {value, pins.cycle};
    }
  }
}

// A read counts only if the results stay as they are until it has been answered.
void StatisticChecker::check_reads(const BlockPins& pins, bool is_open) {
  if (pins.reset) return reads_.clear();
  for (auto read = reads_.rbegin(); !is_open && read != reads_.rend() && read->is_checked; ++read)
    read->is_checked = false, ++dropped_reads;
  if (overlaps_ != nullptr && pins.read_enable && pins.accepts()) overlaps_->hit(0);
  if (block_.has(Block::kReadEnable) ? pins.read_enable && pins.read_ready : is_open)
    reads_.push_back({pins.cycle, pins.read_bin, is_open});

  const bool has_valid = block_.has(Block::kCountValid);
  while (!has_valid && !reads_.empty() && reads_.front().cycle + block_.set.latency < pins.cycle)
    reads_.pop_front();
  if (reads_.empty()) {
    if (pins.count_valid)
      fail([&] {
        return Divergence{pins.cycle, "count_valid", "count_valid is high without a read"};
      });
    return;
  }
  const Read read = reads_.front();
  if (has_valid ? pins.count_valid : read.cycle + block_.set.latency == pins.cycle) {
    reads_.pop_front();
    if (read.is_checked) check_row(pins, read.bin, pins.count);
  } else if (has_valid && pins.cycle - read.cycle >= watchdog_) {
    reads_.pop_front();
    fail([&] {
      return Divergence{read.cycle, "count_valid",
                        hangs(fmt::format("a read of bin {} got no count", read.bin), watchdog_)};
    });
  }
}

void StatisticChecker::check_row(const BlockPins& pins, std::uint32_t row,
                                 const BlockPins::Results& actual) {
  for (unsigned c = 0; c < block_.components(); ++c) {
    const Tally& tally = shown().all[row * block_.components() + c];
    const bool is_count = block_.kind == Block::kHistogram;
    const std::uint64_t right = is_count ? clamped(tally.value, block_.out_bits[c]) : tally.value;
    expected.push_back(right);
    results[row][c] = static_cast<std::uint32_t>(std::min<std::uint64_t>(actual[c], UINT32_MAX));
    for (std::uint64_t bits = right; bits != 0; bits &= bits - 1) bits_.hit(std::countr_zero(bits));
    if (is_count ? is_right(actual[c], tally.value, block_.out_bits[c]) : actual[c] == right)
      continue;
    fail([&] {
      const std::string signal = is_count ? "count" : row == 0 ? "minimum" : "maximum";
      const std::uint64_t frame = shown().frame;
      Divergence found{
          pins.cycle, signal,
          fmt::format("{}{} is wrong {}", is_count ? fmt::format("bin {}", row) : "the " + signal,
                      of_component(c),
                      frame == 0 ? "before any pixel"
                                 : fmt::format("{} frame {}", block_.set.by_frame ? "for" : "after",
                                               frame)),
          std::to_string(right), std::to_string(actual[c])};
      if (right != tally.value)
        found.expected += fmt::format(", the largest count, for {} pixels", tally.value);
      found.frame = frame;
      if (tally.changed != 0) found.began = tally.changed;
      if (found.began)
        found.details = {
            {"pixel", fmt::format("the last that changed it came in cycle {}", tally.changed)}};
      return found;
    });
  }
}

}  // namespace glimu
