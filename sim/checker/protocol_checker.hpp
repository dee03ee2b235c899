// Checks, from the pins alone, that the unit keeps AXI's rules and does not hang.
#pragma once

#include "checker/monitor.hpp"

namespace glimu {

class ProtocolChecker {
 public:
  /// A unit has hung if it keeps the master waiting for `watchdog` cycles in which nothing moves.
  explicit ProtocolChecker(Cycle watchdog) : watchdog_(watchdog) {}

  /// Throws Diverged on a breach.
  void check(const Monitor& pins);

 private:
  void check_held(const Monitor& pins) const;
  void check_hang(const Monitor& pins) const;

  Cycle watchdog_;
  Outputs held_;  // in the last cycle, if something of the unit's waited in it
};

}  // namespace glimu
