// What the cases of a single block share: frames that suit its settings, and values with a purpose.
#pragma once

#include <functional>

#include "cases/case_writer.hpp"
#include "description/block.hpp"
#include "script/request_writer.hpp"

namespace glimu::cases {

using Pixels = std::vector<Pixel>;
using Numbers = std::vector<std::int64_t>;

/// Appends its calls to the case's text when it ends.
class BlockWriter {
 public:
  /// The cycles after which a case should stop.
  static constexpr std::uint64_t kUsualCycles = 120'000;
  /// The most pixels that are worth writing out for one frame. A larger frame repeats them.
  static constexpr std::size_t kLongestPattern = 20'011;

  explicit BlockWriter(CaseWriter& writer);
  BlockWriter(const BlockWriter&) = delete;
  BlockWriter& operator=(const BlockWriter&) = delete;
  ~BlockWriter() { writer_.text += script_.text; }

  /// Whether the case may go on. It may always send two frames.
  [[nodiscard]] bool has_time(std::uint64_t cycles = kUsualCycles) const {
    return cycles_ < cycles || frames_ < 2;
  }
  /// Counts the time from now on.
  void restart_time() { cycles_ = frames_ = 0; }
  /// The pixels of a frame, or 0 if sizes vary.
  [[nodiscard]] std::uint64_t frame_pixels() const {
    return std::uint64_t{block.set.size[0]} * block.set.size[1];
  }
  [[nodiscard]] Fixed largest(unsigned component) const {
    return (1 << block.in_bits[component]) - 1;
  }

  void add(const Request& request) { script_.add(request); }
  /// Sends frames with the current gaps and backpressure.
  void send(request::Frame frame);
  /// A frame of the block's size, or else of about `count` pixels, in which these repeat.
  [[nodiscard]] request::Frame frame_of(Pixels pixels, std::uint64_t count);
  /// Sends all of these, in as many frames as that takes. Statistics by frame are read after each.
  void send_all(const Pixels& pixels);
  /// Reads the results, or waits for them.
  void inspect();
  /// Chooses new gaps and backpressure, or none.
  void pace();
  /// A clear or a reset, whichever the block has. Returns false if it has neither.
  bool start_afresh();
  /// Gives a table, a matrix or a filter new values, for which most results are in range.
  void configure();

  Pixel pixel(const std::function<std::int64_t(unsigned component)>& value);
  Pixel random_pixel();
  /// Random ones, a few that repeat, corner values, a ramp, or a little noise on one level.
  Pixels varied_pixels(std::size_t count);
  /// A value that falls into a bin, or near it if none does.
  Fixed value_in(std::uint32_t bin, unsigned component);

  /// The range of a coefficient, as the settings read its bits.
  [[nodiscard]] std::int64_t least_coefficient(std::size_t index) const;
  [[nodiscard]] std::int64_t most_coefficient(std::size_t index) const;
  /// Sets the coefficients to these, or the nearest that the ports can have, and notes `factors`.
  void set_coefficients(Numbers values);
  /// Fills the whole table.
  void set_entries(
      const std::function<std::uint32_t(std::uint32_t index, unsigned component)>& value);

  const Block& block;
  Random& random;
  const std::uint32_t number;
  Stimulus stimulus;
  Numbers factors;  ///< The coefficients in force, or the fixed kernel.

 private:
  CaseWriter& writer_;
  script::RequestWriter script_;
  std::uint64_t cycles_ = 0, frames_ = 0;
};

}  // namespace glimu::cases
