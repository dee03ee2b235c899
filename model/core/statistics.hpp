// The untimed model of the histogram and minmax: how pixels update their tables.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "glimu/config.hpp"
#include "glimu/pixel.hpp"

namespace glimu::model {

/// The bin of a clamped component, in a table that is not empty. `one` is the component's 1.0.
std::uint32_t bin_of(Fixed value, std::int64_t width, IndexRule rule, std::int64_t one = kFixedOne);

class Statistics {
 public:
  /// Which components each statistic takes from a pixel.
  struct Settings {
    Components counted;
    Components tracked;
    IndexRule rule;
  };

  explicit Statistics(const Config& config) : config_(config) {}

  [[nodiscard]] Pixel clamped(Pixel pixel) const {
    for (Fixed& value : pixel) value = std::clamp(value & significant_bits(), 0, kFixedOne);
    return pixel;
  }

  /// Takes the pixels of one beat that are in these lanes, by the data sheet's formulas.
  void take_beat(std::span<const Pixel> pixels, std::uint32_t lanes, const Settings& settings);
  /// Takes pixels that start in lane 0, and stores them clamped unless `output` is null.
  void take(std::span<const Pixel> pixels, const Settings& settings, Pixel* output);
  /// The same, beat by beat. `take` is tested against this.
  void take_plainly(std::span<const Pixel> pixels, const Settings& settings, Pixel* output);

  void define_table(std::uint32_t width);
  void clear_counts(Components components);
  void clear_range(Components components);
  void clear_saturated(Components components) { saturated_ &= ~components; }

  [[nodiscard]] std::uint32_t count(std::uint32_t bin, unsigned component) const;
  /// Sets the component's saturation flag if the count that was read is too large to report.
  void note_read(std::uint32_t bin, unsigned component);
  [[nodiscard]] std::uint32_t width() const { return width_; }
  [[nodiscard]] const Pixel& minimum() const { return minimum_; }
  [[nodiscard]] const Pixel& maximum() const { return maximum_; }
  [[nodiscard]] Components saturated() const { return saturated_; }
  [[nodiscard]] std::uint64_t largest_count() const {
    return (std::uint64_t{1} << config_.counter_bits) - 1;
  }

  /// Equal statistics have equal digests.
  [[nodiscard]] std::uint64_t digest() const;
  bool operator==(const Statistics& other) const;

 private:
  [[nodiscard]] std::uint64_t true_count(std::uint32_t bin, unsigned component) const;
  [[nodiscard]] Fixed significant_bits() const {
    return -(Fixed{1} << (kFixedFractionBits - config_.frac_bits));
  }
  [[nodiscard]] std::size_t place(unsigned lane, std::uint32_t bin, unsigned component) const {
    return (std::size_t{lane} * width_ + bin) * kComponentCount + component;
  }

  Config config_;
  std::uint32_t width_ = 0;
  std::vector<std::uint64_t> counts_;  // true counts, which saturate only when read
  std::uint64_t count_bound_ = 0;      // no count is larger
  Components saturated_ = 0;
  Pixel minimum_{kFixedOne, kFixedOne, kFixedOne, kFixedOne};
  Pixel maximum_{};
};

}  // namespace glimu::model
