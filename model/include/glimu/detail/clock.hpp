// Cycles and simulated time. It may change in any release.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <systemc>

#include "glimu/transfer.hpp"

namespace glimu::detail {

/// Cycle n starts n periods after time 0.
class Clock {
 public:
  explicit Clock(const sc_core::sc_time& period) : period_(period.value()) {
    if (period_ == 0)
      throw std::invalid_argument("glimu::Model: the clock period must be above zero");
  }

  [[nodiscard]] Cycle current() const { return sc_core::sc_time_stamp().value() / period_; }
  /// The first cycle that starts at or after the end of this delay.
  [[nodiscard]] Cycle first_after(const sc_core::sc_time& delay) const {
    return first_from(sc_core::sc_time_stamp() + delay);
  }
  [[nodiscard]] Cycle first_from(const sc_core::sc_time& time) const {
    return (time.value() + period_ - 1) / period_;
  }
  [[nodiscard]] sc_core::sc_time start_of(Cycle cycle) const {
    return sc_core::sc_time::from_value(cycle * period_);
  }
  /// Zero if that cycle has begun.
  [[nodiscard]] sc_core::sc_time until(Cycle cycle) const {
    return std::max(start_of(cycle), sc_core::sc_time_stamp()) - sc_core::sc_time_stamp();
  }

 private:
  Cycle period_;
};

}  // namespace glimu::detail
