// Traffic: the pixels and accesses that the masters drive in one go.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/pins.hpp"
#include "glimu/transfer.hpp"

namespace glimu::model {

/// How pixels are framed as beats. Each list repeats.
struct Framing {
  std::vector<LaneKeep> keeps;        ///< For each pixel. Without any, every lane is whole.
  std::vector<std::uint8_t> lasts;    ///< For each beat. Without any, the final beat has `tlast`.
  std::vector<std::uint8_t> users{};  ///< For each beat. Without any, none has `tuser`.

  bool operator==(const Framing&) const = default;
};

struct Traffic {
  const Stimulus& stimulus;
  std::span<const Pixel> pixels{};
  std::uint64_t count = pixels.size();  ///< The pixels repeat until this many have been sent.
  const Framing* framing = nullptr;
  std::size_t spared = 0;     ///< Output beats that pass before the backpressure begins.
  bool starts_frame = false;  ///< Its first beat has `tuser`.
};

/// Gives traffic's pixels beat by beat, or in runs. They fill each beat from lane 0.
class BeatSource {
 public:
  /// The most pixels in a run, which keeps them in the cache.
  static constexpr std::size_t kLongestRun = 4096;

  explicit BeatSource(unsigned lanes) : lanes_(lanes) {}

  void start(const Traffic& traffic);
  void stop() { beats_ = next_; }

  [[nodiscard]] bool done() const { return next_ == beats_; }
  [[nodiscard]] std::uint64_t beats_sent() const { return next_; }
  /// Puts the next beat on the input's payload pins. Lanes past the last pixel keep their data.
  void present(Inputs& pins) const;
  /// The pixels of up to `most` next beats, stopping at the first that is partial or has a flag.
  [[nodiscard]] std::span<const Pixel> plain_run(std::uint64_t most) const;
  void advance(std::uint64_t beats) { next_ += beats; }

 private:
  [[nodiscard]] const Pixel* next_pixels() const { return pixels_ + next_ * lanes_ % period_; }

  unsigned lanes_;
  const Pixel* pixels_ = nullptr;
  std::size_t period_ = 1;
  std::vector<Pixel> repeated_;  // so that a run from any offset in the period is contiguous
  std::span<const LaneKeep> keeps_;
  std::span<const std::uint8_t> lasts_, users_;
  bool starts_frame_ = false;
  std::uint64_t count_ = 0;
  std::uint64_t beats_ = 0;
  std::uint64_t plain_beats_ = 0;
  std::uint64_t next_ = 0;
};

/// The pixels that have come out. Its storage is reused, and never cleared.
class PixelSink {
 public:
  [[nodiscard]] Pixel* room_for(std::size_t count) {
    if (storage_.size() < size_ + count) storage_.resize(size_ + count);
    return storage_.data() + size_;
  }
  void add(std::size_t count) { size_ += keeping ? count : 0; }
  /// Adds the pixels of the beat on the output's pins.
  void add_beat(const Outputs& pins, unsigned lanes);
  /// The pixels received since the last call. They stay valid until more arrive.
  std::span<const Pixel> take();

  bool keeping = true;

 private:
  std::vector<Pixel> storage_;
  std::size_t size_ = 0;
};

/// Plays traffic on a unit, timed or untimed.
class Player {
 public:
  virtual ~Player() = default;

  /// Returns once every beat is accepted and every access answered, or after the traffic's reset.
  /// Beats may still be on their way out. A response is given for each access.
  virtual const std::vector<Response>& play(const Traffic& traffic) = 0;
  /// Waits until every beat is out.
  virtual void drain() {}
  /// Stays idle for this many cycles.
  virtual void idle(Cycle /*cycles*/) {}
  /// From now on, idle pins carry random data from this seed. 0 turns that off.
  virtual void set_noise(std::uint32_t /*seed*/) {}
  /// The next cycle.
  [[nodiscard]] virtual Cycle now() const { return 0; }

  PixelSink output;
};

}  // namespace glimu::model
