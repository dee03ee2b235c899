// Verilated RTL behind the unit's TLM sockets. It steps the clock itself, which keeps the SystemC
// scheduler out of the per-cycle path.
#pragma once

#include <vector>

#include "cosim/probe.hpp"
#include "cosim/protocol_checker.hpp"
#include "glimu/device.hpp"

namespace glimu {

class Transactor : public Device {
 public:
  /// A unit that moves nothing for this long has hung. The longest clear takes 65,536 cycles.
  static constexpr Cycle kWatchdogCycles = 100'000;
  /// How long output may take when the RTL has latencies of its own. Only silence tells of a sink.
  static constexpr Cycle kPatientCycles = 256;

  /// With `patient`, a burst ends after kPatientCycles of silence, not at the data sheet's time.
  Transactor(const sc_core::sc_module_name& name, Rtl& rtl, bool patient,
             std::vector<Probe*> probes);

  /// Runs the clock with nothing offered. Throws Diverged if the unit sends anything.
  void idle(Cycle cycles);
  /// Runs the clock with the inputs as they are and no checks, to show what follows a failure.
  void coast(Cycle cycles);

 private:
  void perform(const Transfer& transfer, Trace& trace) override;
  template <unsigned Lanes>
  void run(const Transfer& transfer, Trace& trace);
  void power_on();
  void reset(bool observed);
  void withdraw();
  void settle();
  void clock();
  [[noreturn]] void fail(Cycle cycle, const char* signal, std::string problem);

  Rtl& rtl_;
  const Pins& pins_;
  ProtocolChecker checker_{pins_};
  Cycle silence_;
  std::vector<Probe*> probes_;
  Cycle cycle_ = 0;
  bool powered_ = false;
};

}  // namespace glimu
