// The SystemC model of the unit, which predicts every value and every cycle of its RTL.
#pragma once

#include <memory>

#include "glimu/config.hpp"
#include "glimu/detail/loose_unit.hpp"
#include "glimu/detail/synchronizer.hpp"
#include "glimu/device.hpp"
#include "glimu/timing.hpp"

namespace glimu {

/// How the model handles time.
enum class Timing {
  /// `b_transport` never waits, and adds its cycles to the delay. Transactions don't overlap.
  kCycleAccurate,
  /// No time passes. A transfer's pixels come first, then its accesses in order, then its reset.
  kUntimed,
  /// `b_transport` waits out the delay, and then until the hardware would be done. Calls from
  /// different threads overlap as on the pins, and `pixels_out` has a write for each beat.
  kSynchronized,
};

/// The unit as a TLM-2.0 target, with sockets of `BusWidth` bits. The width affects neither values
/// nor timing. It starts in the hardware's state after a reset.
template <unsigned BusWidth>
class BasicModel : public BasicDevice<BusWidth> {
 public:
  /// Throws std::invalid_argument if a parameter is out of range, or the period is zero.
  explicit BasicModel(const sc_core::sc_module_name& name, const Config& config = {},
                      Timing timing = Timing::kCycleAccurate,
                      const sc_core::sc_time& clock_period = {10, sc_core::SC_NS},
                      const std::optional<TimingConstants>& own_constants = {})
      : BasicDevice<BusWidth>(name, clock_period) {
    const TimingConstants constants = own_constants.value_or(timing_of(config));
    if (timing == Timing::kSynchronized) {
      synchronized_ =
          std::make_unique<detail::Synchronizer>(config, constants, this->clock_, this->pixels_out);
    } else {
      loose_ = std::make_unique<detail::LooseUnit>(config, constants, timing != Timing::kUntimed);
    }
  }

  /// Resets the unit in zero time, and leaves it idle. A call that is waiting for the unit returns
  /// at once, with TLM_GENERIC_ERROR_RESPONSE.
  void reset() {
    this->free_ = 0;
    this->resumed_.reset();
    synchronized_ ? synchronized_->reset() : loose_->reset();
  }

 private:
  void perform(const Transfer& transfer, Trace& trace) override {
    loose_->perform(transfer, trace);
  }

  Response debug_word(std::uint32_t address) override {
    return synchronized_ ? synchronized_->peek(address) : loose_->peek(address);
  }

  void arrive(sc_core::sc_time& delay) override {
    if (synchronized_ && delay != sc_core::SC_ZERO_TIME)
      sc_core::wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
  }

  tlm::tlm_response_status serve_transaction(Span<const Pixel> pixels, Span<const Access> own,
                                             TimingExtension& timing,
                                             sc_core::sc_time& delay) override {
    if (loose_) return BasicDevice<BusWidth>::serve_transaction(pixels, own, timing, delay);
    return synchronized_->serve(pixels, own, timing.stimulus, timing.trace,
                                &timing != &this->plain_);
  }

  std::unique_ptr<detail::LooseUnit> loose_;
  std::unique_ptr<detail::Synchronizer> synchronized_;
};

/// The same, for a 32-bit platform.
class Model : public BasicModel<32> {
 public:
  using BasicModel::BasicModel;
};

}  // namespace glimu
