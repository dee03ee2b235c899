// The judge of RTL that runs without the model: it only sees that no beat is invented.
#pragma once

#include "checker/comparator.hpp"
#include "checker/divergence.hpp"

namespace glimu {

/// Only silence tells it that a sink has taken beats.
class BeatCounter final : public Comparator {
 public:
  /// Beats that have not begun to come out `patience` cycles after the latest one never will.
  /// Unless `timed`, that is counted from the latest sign of life, and a drain waits so long.
  /// With `padded`, the unit may make a beat itself whenever its input is not ready.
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
