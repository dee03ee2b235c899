// The convolution's position in its frame, and what padding is due. It holds no pixel values.
#pragma once

#include <cstdint>

namespace glimu::model {

/// One axis of a frame under a filter. A place is a position, counted from the frame's first pixel.
struct Extent {
  std::uint32_t pixels = 1;
  std::uint32_t taps = 1;
  bool keep_size = false;

  /// The border before the first pixel, and after the last.
  [[nodiscard]] std::uint32_t before() const { return keep_size ? taps / 2 : 0; }
  [[nodiscard]] std::uint32_t after() const { return keep_size ? (taps - 1) / 2 : 0; }
  /// The places from `first_output` up to, but not including, `end` yield output.
  [[nodiscard]] std::uint32_t first_output() const { return taps - 1 - before(); }
  [[nodiscard]] std::uint32_t end() const { return pixels + after(); }
  [[nodiscard]] bool yields(std::uint32_t place) const {
    return place >= first_output() && place < end();
  }

  bool operator==(const Extent&) const = default;
};

class Frame {
 public:
  /// Abandons the frame, and sets the dimensions of the next.
  void restart(const Extent& new_columns, const Extent& new_rows);

  /// Whether a pixel with these flags belongs to the frame. Sets STAGE_STATUS's framing fault bits.
  bool admit(bool last, bool user, std::uint32_t& status);
  /// Advances the current position.
  void advance(std::uint32_t places = 1);

  [[nodiscard]] bool padding() const { return inside_ && (cut_short_ || !is_pixel()); }
  [[nodiscard]] bool yields() const { return columns.yields(x) && rows.yields(y); }
  [[nodiscard]] bool yields_first() const {
    return x == columns.first_output() && y == rows.first_output();
  }
  [[nodiscard]] bool yields_last() const { return x + 1 == columns.end(); }

  /// The `tuser` and the `tlast` that the next pixel ought to have.
  [[nodiscard]] bool wants_user() const { return !inside_; }
  [[nodiscard]] bool wants_last() const { return (inside_ ? x : 0) + 1 == columns.pixels; }
  /// How many pixels without flags can come next, such that all or none of them yield an output
  /// pixel, also without flags.
  [[nodiscard]] std::uint32_t plain_pixels() const;

  bool operator==(const Frame&) const = default;

  Extent columns, rows;
  std::uint32_t x = 0;
  std::uint32_t y = 0;

 private:
  [[nodiscard]] bool is_pixel() const { return x < columns.pixels && y < rows.pixels; }

  bool inside_ = false;
  bool cut_short_ = false;  // this line ended early
  bool too_long_ = false;   // the last line was too long, and its tlast is still to come
};

}  // namespace glimu::model
