// Pins that a test sets directly, one cycle at a time, for the monitor or check under test.
#pragma once

#include <functional>

#include "checker/divergence.hpp"
#include "checker/monitor.hpp"
#include "testing.hpp"

namespace glimu::test {

/// One lane. Until a test says otherwise, the unit is always ready, and the master never is.
class Wires : public ::testing::Test {
 protected:
  /// Shows the pins for this many cycles. Returns the first problem, if there is one.
  std::string tick(Cycle cycles = 1) try {
    for (const Cycle end = now + cycles; now < end;) {
      monitor.watch(now++, in, out);
      if (check) check(monitor);
    }
    return "";
  } catch (const Diverged& failure) {
    return failure.what();
  }

  /// Holds a pin high for one cycle, which must pass.
  void pulse(std::uint32_t& pin) {
    pin = 1;
    EXPECT_EQ(tick(), "");
    pin = 0;
  }

  Inputs in{.aresetn = 1, .s_axis_tkeep = {kWholeLane}, .s_axil_wstrb = 0xF};
  Outputs out{.s_axis_tready = 1,
              .m_axis_tkeep = {kWholeLane},
              .s_axil_awready = 1,
              .s_axil_wready = 1,
              .s_axil_arready = 1};
  Monitor monitor{1};
  std::function<void(const Monitor&)> check;
  Cycle now = 0;
};

}  // namespace glimu::test
