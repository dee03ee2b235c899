// Checks the pixels that come out of a table, a matrix or a filter.
#pragma once

#include <deque>

#include "checker/block_checker.hpp"
#include "core/frame.hpp"

namespace glimu {

class PixelChecker final : public BlockChecker {
 public:
  PixelChecker(const Block& block, Cycle watchdog);

  [[nodiscard]] bool awaits(std::uint64_t frame) const override {
    return (!outstanding_.empty() && outstanding_.front().frame <= frame) || !syncs_.empty();
  }

 private:
  // A result that has yet to come out, and the input pixel at its place.
  struct Outstanding {
    Pixel input;
    std::uint64_t frame;
    std::uint32_t x, y;
    Cycle accepted;
    bool is_first, is_last, is_checked, is_kept;
  };
  using Window = std::vector<const Pixel*>;

  void compare(const BlockPins& pins) override;
  void note_changes(const BlockPins& pins);
  void take(const BlockPins& pins);
  void check_sync(const BlockPins& pins);
  void check_output(const BlockPins& pins);
  void check_flags(const BlockPins& pins);
  void check_pixel(const BlockPins& pins, unsigned lane);
  void check_progress(const BlockPins& pins);
  /// Fills `window_` for a filter's result. Returns false if that result is not to be checked.
  bool find_window(const Outstanding& result);
  [[nodiscard]] model::Sum sum_for(const Outstanding& result, unsigned component) const;
  [[nodiscard]] std::string name_of(const Outstanding& result) const;
  [[nodiscard]] Divergence wrong_pixel(const BlockPins& pins, unsigned lane, unsigned component,
                                       std::uint64_t right) const;

  model::Extent columns_, rows_;
  BlockSettings::Pair anchor_{};
  std::deque<Outstanding> outstanding_;
  std::deque<std::pair<std::uint64_t, std::vector<Pixel>>> frames_;  // a filter's input, by number
  Window window_;
  bool window_is_whole_ = true;
  const Pixel* copied_ = nullptr;  // under border=copy, the pixel that comes out unfiltered

  std::vector<std::optional<Pixel>> table_;
  bool is_written_ = false;
  std::shared_ptr<const std::vector<std::uint32_t>> coefficients_;
  std::vector<model::Value> factors_;
  std::array<model::Sum, kComponentCount> constants_{};
  Cycle settles_ = 0;
  std::uint64_t first_checked_frame_ = 0;

  std::uint64_t taken_ = 0, delivered_ = 0;  // results since the reset
  std::uint64_t beats_since_output_ = 0;
  std::deque<std::uint64_t> syncs_;  // for each out_sync that is due, the results before it
  bool in_sync_ = false;
  unsigned out_sync_cycles_ = 0;
  std::optional<BlockPins::Beat> held_;  // under backpressure
  Cross* sums_ = nullptr;
};

}  // namespace glimu
