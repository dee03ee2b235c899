// Checks, from the pins alone, that the DUT follows the AXI protocol and does not hang.
#pragma once

#include "checker/monitor.hpp"

namespace glimu {

class ProtocolChecker {
 public:
  /// The DUT has hung if it keeps the master waiting for `watchdog` cycles without any handshake.
  explicit ProtocolChecker(Cycle watchdog) : watchdog_(watchdog) {}

  /// Throws Diverged on a violation.
  void check(const Monitor& pins);

 private:
  void check_held(const Monitor& pins) const;
  void check_hang(const Monitor& pins) const;

  Cycle watchdog_;
  Outputs held_;  // the last cycle's outputs, if one of them was under backpressure
};

}  // namespace glimu
