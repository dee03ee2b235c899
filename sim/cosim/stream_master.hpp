// Drives a transfer's pixels into the unit, and collects what comes out.
#pragma once

#include <algorithm>
#include <cstring>

#include "glimu/transfer.hpp"
#include "rtl/rtl.hpp"

namespace glimu {

/// The lane count is a template parameter so that a beat is copied with a few moves.
template <unsigned Lanes>
class StreamMaster {
 public:
  StreamMaster(const Pins& pins, const Transfer& transfer, Trace& trace)
      : pins_(pins),
        pixels_(transfer.pixels),
        stimulus_(transfer.stimulus),
        trace_(trace),
        beats_((pixels_.size() + Lanes - 1) / Lanes),
        gap_(stimulus_.gap(0)),
        stall_(stimulus_.stall(0)) {
    // One more than can be right, so that a stray beat is seen. The checker stops a flood.
    trace_.accepted.resize(beats_);
    trace_.delivered.resize(beats_ + 1);
    trace_.pixels.resize((beats_ + 1) * Lanes);
  }
  StreamMaster(const StreamMaster&) = delete;
  StreamMaster& operator=(const StreamMaster&) = delete;

  /// Cuts the trace to what happened, also when a check has stopped the transfer.
  ~StreamMaster() {
    trace_.accepted.resize(accepted_);
    trace_.delivered.resize(delivered_);
    trace_.pixels.resize(pixels_out_);
  }

  void drive() {
    pins_.m_axis_tready = stall_ == 0;
    pins_.s_axis_tvalid = gap_ == 0 && accepted_ < beats_;
    if (pins_.s_axis_tvalid == 0) return;
    if (accepted_ + 1 < beats_) {
      offer(Lanes);
    } else {
      offer(pixels_.size() - accepted_ * Lanes);
    }
    pins_.s_axis_tlast = accepted_ + 1 == beats_;
  }

  /// Returns whether a beat moved, or we ourselves held one up.
  bool sample(Cycle cycle) {
    bool progress = false;
    if (pins_.s_axis_tvalid != 0 && pins_.s_axis_tready != 0) {
      trace_.accepted[accepted_++] = cycle;
      gap_ = accepted_ < beats_ ? stimulus_.gap(accepted_) : 0;
      progress = true;
    } else if (gap_ != 0) {
      --gap_;
      progress = true;
    }
    if (pins_.m_axis_tvalid == 0) return progress;
    if (stall_ != 0) {
      --stall_;
    } else {
      collect(cycle);
      stall_ = stimulus_.stall(delivered_);
    }
    return true;
  }

  [[nodiscard]] bool all_accepted() const { return accepted_ == beats_; }
  [[nodiscard]] bool all_delivered() const { return delivered_ >= beats_; }
  [[nodiscard]] bool overrun() const { return delivered_ > beats_; }

 private:
  static constexpr LaneKeep kWholeLane = 0xFFFF;

  void offer(std::size_t count) {
    std::array<LaneKeep, Lanes> keep{};
    std::fill_n(keep.begin(), count, kWholeLane);
    std::memcpy(pins_.s_axis_tkeep, keep.data(), sizeof keep);
    std::memcpy(pins_.s_axis_tdata, &pixels_[accepted_ * Lanes], count * sizeof(Pixel));
  }

  void collect(Cycle cycle) {
    std::array<LaneKeep, Lanes> keep;
    std::memcpy(keep.data(), pins_.m_axis_tkeep, sizeof keep);
    std::uint32_t lanes = 0;
    for (unsigned lane = 0; lane < Lanes; ++lane) {
      if (keep[lane] == 0) continue;
      // A lane that is only partly kept shows as one that no unit has.
      lanes |= keep[lane] == kWholeLane ? 1U << lane : 1U << kMaxLanes;
      std::memcpy(&trace_.pixels[pixels_out_++],
                  static_cast<const Pixel*>(pins_.m_axis_tdata) + lane, sizeof(Pixel));
    }
    trace_.delivered[delivered_++] = {cycle, lanes, pins_.m_axis_tlast};
  }

  const Pins& pins_;
  std::span<const Pixel> pixels_;
  const Stimulus& stimulus_;
  Trace& trace_;
  std::size_t beats_;
  std::size_t accepted_ = 0;
  std::size_t delivered_ = 0;
  std::size_t pixels_out_ = 0;
  std::uint32_t gap_;
  std::uint32_t stall_;
};

}  // namespace glimu
