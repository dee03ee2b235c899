// The test plan's coverage crosses. Each has a bin for every pair of row and column.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "checker/bins.hpp"
#include "checker/monitor.hpp"
#include "glimu/config.hpp"

namespace glimu {

using Labels = std::vector<std::string>;

/// `pattern` with each number from `first` to `last` in turn.
Labels numbered(std::string_view pattern, int first, int last);

/// The coverage goal: the configuration, which decides the reachable bins, and how high counts go.
struct Goal {
  Config config;
  unsigned count_bits;  ///< Counts reach this bit, and counters no wider than this fill up.
};

class Cross {
 public:
  Cross(std::string name, Labels rows, Labels columns);

  /// A row or column that is out of range is ignored.
  void hit(std::size_t row, std::size_t column = 0) {
    if (row < rows_.size() && column < columns_.size())
      bins_[row * columns_.size() + column] = kHit;
  }
  [[nodiscard]] bool was_hit(std::size_t row, std::size_t column = 0) const {
    return bins_[row * columns_.size() + column] == kHit;
  }
  /// Excludes an unreachable bin from the plan.
  void exclude(std::size_t row, std::size_t column = 0) {
    bins_[row * columns_.size() + column] = kExcluded;
  }

  /// Adds the bins that were hit, and with `planned` the others too.
  void add_to(Coverage& coverage, bool planned) const;

 private:
  enum State : std::uint8_t { kMissed, kHit, kExcluded };

  std::string name_;
  Labels rows_, columns_;
  std::vector<State> bins_;
};

class Crosses {
 public:
  Cross& add(std::string name, Labels rows, Labels columns = {""}) {
    return all_.emplace_back(std::move(name), std::move(rows), std::move(columns));
  }
  void add_to(Coverage& coverage, bool planned) const {
    for (const Cross& cross : all_) cross.add_to(coverage, planned);
  }

 private:
  std::deque<Cross> all_;
};

/// Samples the pins, and hits the bins of its crosses.
class CoverGroup {
 public:
  virtual ~CoverGroup() = default;

  virtual void note(const Monitor& pins) = 0;
  /// Reports cycles that were not sampled. Each accepted a whole beat without `tlast`.
  virtual void note_run(std::size_t /*beats*/) {}
  /// Whether the next cycle must not be part of such a run.
  [[nodiscard]] virtual bool wants_next_cycle() const { return false; }
};

}  // namespace glimu
