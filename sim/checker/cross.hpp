// The groups of the test plan: each has a bin for each of its rows and columns.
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

/// What can be hit on a unit, and how far a run is meant to go on it.
struct Goal {
  Config config;
  unsigned count_bits;  ///< Counts reach this bit, and counters no wider than this fill up.
};

class Cross {
 public:
  Cross(std::string name, Labels rows, Labels columns);

  /// A place that has no bin is ignored.
  void hit(std::size_t row, std::size_t column = 0) {
    if (row < rows_.size() && column < columns_.size())
      bins_[row * columns_.size() + column] = kHit;
  }
  [[nodiscard]] bool was_hit(std::size_t row, std::size_t column = 0) const {
    return bins_[row * columns_.size() + column] == kHit;
  }
  /// Takes a bin out of the plan, because nothing can hit it.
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

/// Hits the bins of some crosses, by what it sees on the pins.
class CoverGroup {
 public:
  virtual ~CoverGroup() = default;

  virtual void note(const Monitor& pins) = 0;
  /// Cycles that it has not been shown, in each of which a whole beat without `tlast` went in.
  virtual void note_run(std::size_t /*beats*/) {}
  /// Whether the next cycle must not be part of such a run.
  [[nodiscard]] virtual bool wants_next_cycle() const { return false; }
};

}  // namespace glimu
