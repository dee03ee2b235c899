// The comparator for RTL that runs without the model. It checks only that no extra beat comes out.
#pragma once

#include "checker/comparator.hpp"
#include "checker/divergence.hpp"

namespace glimu {

/// It does not know the sink settings, so it assumes that a sink took beats that never come out.
class BeatCounter final : public Comparator {
 public:
  /// Beats that have not started to come out `patience` cycles after the latest input are no longer
  /// expected. Unless `timed`, that is counted from the latest activity, and a drain waits that
  /// long. With `padded`, the unit may generate a beat itself whenever its input is not ready.
  BeatCounter(Cycle patience, bool timed, bool padded = false)
      : patience_(patience), timed_(timed), padded_(padded) {}

  void check(const Monitor& pins) override {
    if (pins.is_fresh(Port::kStreamOut) && inside_-- <= 0) {
      throw Diverged({pins.cycle, "m_axis_tvalid",
                      "more beats came out than went in, or one came after its time"});
    }
    const bool may_pad = padded_ && inside_ > 0 && pins.out().s_axis_tready == 0;
    if (pins.moves(Port::kStreamIn) || may_pad) ++inside_;
    if (may_pad) last_padding_ = pins.cycle;
    const Cycle silence =
        pins.cycle - (timed_ ? std::max(pins.last_input, last_padding_) : pins.last_activity);
    if (pins.in_reset || (silence >= patience_ && !pins.is_valid(Port::kStreamOut))) inside_ = 0;
  }

  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const override {
    return outputs.m_axis_tvalid == 0 || inside_ > 0 ? SIZE_MAX : 0;
  }
  void check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) override {
    if (output == nullptr) inside_ += std::ssize(input) / pins.lanes;
  }
  [[nodiscard]] bool may_have_output() const override { return !timed_ && inside_ > 0; }

 private:
  Cycle patience_;
  bool timed_;
  bool padded_;
  Cycle last_padding_ = 0;
  std::int64_t inside_ = 0;
};

}  // namespace glimu
