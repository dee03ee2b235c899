// When a histogram's or a minmax's results may be read. It follows from the inputs alone.
#pragma once

#include "checker/block_pins.hpp"
#include "core/target.hpp"

namespace glimu {

class ReadWindow {
 public:
  explicit ReadWindow(const Block& block) : block_(block) {}

  /// Whether results may be read in this cycle, which has not been noted yet.
  [[nodiscard]] bool is_open(const BlockPins& pins) const {
    return pins.cycle >= opens_ && !closes(pins);
  }
  /// Whether it is open, or opens if the pins stay idle.
  [[nodiscard]] bool will_open() const { return opens_ != model::kNever; }

  /// Whether the results by frame move on in this cycle: before its pixel, or else after it.
  [[nodiscard]] bool turns(const BlockPins& pins) const {
    if (!block_.set.by_frame || pins.reset) return false;
    if (block_.has(Block::kInSync)) return pins.in_sync && !synced_;
    return pins.accepts() && (turns_before_pixel() ? pins.in_first : pins.ends_frame);
  }
  [[nodiscard]] bool turns_before_pixel() const {
    return block_.has(Block::kInSync) || block_.has(Block::kInFirst);
  }

  void note(const BlockPins& pins) {
    const BlockSettings& set = block_.set;
    if (closes(pins)) opens_ = model::kNever;
    if (pins.reset || pins.clear) frames_ = 0, cleared_ = pins.clear;
    const std::uint64_t frames_before = frames_;
    if (pins.accepts() && pins.ends_frame) ++frames_;
    if (set.by_frame) {
      const std::uint64_t unchecked =
          set.start == BlockSettings::Start::kFrame && !cleared_ ? 1 : 0;
      if (turns(pins) && (turns_before_pixel() ? frames_before : frames_) > unchecked)
        opens_ = pins.cycle + 1 + set.settle;
    } else if (pins.reset || pins.clear || frames_ != frames_before) {
      opens_ = pins.cycle + 1 + std::max(set.settle, block_.frame_blanking());
    }
    if (set.start == BlockSettings::Start::kClear && !cleared_) opens_ = model::kNever;
    synced_ = pins.in_sync;
  }

 private:
  [[nodiscard]] bool closes(const BlockPins& pins) const {
    if (pins.reset || pins.clear) return true;
    if (!block_.set.by_frame) return pins.in_valid;
    if (block_.has(Block::kInSync)) return pins.in_sync && !synced_;
    return pins.in_valid && (turns_before_pixel() ? pins.in_first : pins.ends_frame);
  }

  const Block& block_;
  Cycle opens_ = model::kNever;
  std::uint64_t frames_ = 0;  // that have ended since the reset or the clear
  bool cleared_ = false;      // since the reset
  bool synced_ = false;
};

}  // namespace glimu
