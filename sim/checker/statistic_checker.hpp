// Checks a histogram's counts, or a minmax's extremes.
#pragma once

#include <deque>

#include "checker/block_checker.hpp"
#include "checker/read_window.hpp"

namespace glimu {

class StatisticChecker final : public BlockChecker {
 public:
  StatisticChecker(const Block& block, Cycle watchdog);

  [[nodiscard]] bool awaits(std::uint64_t /*frame*/) const override { return !reads_.empty(); }

 private:
  // A count or an extreme, and the cycle of the pixel that changed it last.
  struct Tally {
    std::uint64_t value = 0;
    Cycle changed = 0;
  };
  struct Tallies {
    std::vector<Tally> all;   // for each bin, or for the minima and the maxima; then by component
    std::uint64_t frame = 0;  // the latest that they cover, or 0 if they are empty
  };
  struct Read {
    Cycle cycle;
    std::uint32_t bin;
    bool is_checked;
  };

  void compare(const BlockPins& pins) override;
  void empty(Tallies& tallies) const;
  void take(const BlockPins& pins);
  void check_reads(const BlockPins& pins, bool is_open);
  void check_row(const BlockPins& pins, std::uint32_t row, const BlockPins::Results& actual);
  [[nodiscard]] const Tallies& shown() const { return block_.set.by_frame ? finished_ : running_; }

  ReadWindow window_;
  Tallies running_, finished_;
  std::deque<Read> reads_;
  Cross* distances_ = nullptr;
  Cross* overlaps_ = nullptr;
  Cross& bits_;
};

}  // namespace glimu
