// Carries requests out on a single block's pins, with no less blanking than its settings promise.
#pragma once

#include <deque>

#include "checker/block_checker.hpp"
#include "checker/read_window.hpp"
#include "requests/unit.hpp"

namespace glimu {

/// A block as its driver sees it.
class BlockTarget {
 public:
  virtual ~BlockTarget() = default;

  /// Runs a cycle with these inputs, and fills in the outputs from just before its edge.
  virtual void tick(BlockPins& pins) = 0;
  /// As the checker's.
  [[nodiscard]] virtual bool awaits(std::uint64_t frame) const = 0;
};

class BlockDriver {
 public:
  /// Both must outlive it.
  BlockDriver(const Block& block, BlockTarget& target);

  /// The first request powers the core on. Throws InputError for one that does not suit the block.
  void execute(const Request& request);

  [[nodiscard]] Cycle now() const { return pins.cycle; }
  /// The frames that have begun, including those that only push results out or fill time.
  [[nodiscard]] std::uint64_t frames() const { return frames_; }

  BlockPins pins;

 private:
  void handle(const request::Frame& frame);
  void handle(const request::Coefficients& coefficients);
  void handle(const request::Entries& entries);
  void handle(const request::ReadBins& reads);
  void handle(const request::StartAfresh& clear);
  void handle(const request::Reset& reset);
  void handle(const request::Idle& idle) { pause(idle.cycles); }
  void handle(const request::Noise& noise) { noise_ = block_.set.has_noise ? noise.seed : 0; }
  void handle(const request::Drain& drain);
  void handle(const request::Inspect& inspect);
  static void handle(const request::Label& /*label*/) {}
  static void handle(const request::Identify& /*identify*/) {}

  void require(bool holds, std::string_view what) const;
  void reset(std::uint32_t cycles);
  void start_blanking();
  /// Returns false if `reset_at_` has come first.
  bool send(const request::Frame& frame);
  /// Sends a frame whose only purpose is to push results out, or to fill at least so many cycles.
  void send_filler(std::uint64_t cycles);
  void pause(Cycle cycles);
  void finish_sync();
  void issue_reads();
  void finish_reads();
  void tick();
  void drive_side_ports();
  [[nodiscard]] Cycle read_latency() const {
    return block_.has(Block::kCountValid) ? Block::kLongestPipeline : block_.set.latency;
  }
  std::uint32_t noise(unsigned bits);

  const Block& block_;
  BlockTarget& target_;
  ReadWindow window_;
  std::uint64_t noise_ = 0;
  std::uint64_t frames_ = 0;
  std::uint64_t last_real_frame_ = 0;  // 0 after a reset
  std::vector<Pixel> last_pixels_{Pixel{}};

  Cycle next_pixel_ = 0;  // none may come earlier
  Cycle blanking_ends_ = 0;
  Cycle sync_ends_ = 0;
  Cycle reset_at_ = model::kNever;

  std::deque<std::pair<std::uint32_t, std::uint32_t>> reads_;  // each bin, and the gap after it
  Cycle next_read_ = 0, last_read_ = 0;
  Cycle reads_end_ = model::kNever;  // without in_valid, a later read would miss its frame
  request::Entries writes_{};
  std::size_t written_ = 0;
  Cycle next_write_ = 0;
  std::vector<std::uint32_t> stalls_;
  std::uint64_t delivered_ = 0;
  std::uint32_t stalled_ = 0;  // cycles for which the current result has waited
  Cycle last_offer_ = 0;
};

}  // namespace glimu
