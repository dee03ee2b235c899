// What pixels do to the tables: the values of the data sheet, with no notion of time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "glimu/config.hpp"
#include "glimu/pixel.hpp"

namespace glimu::model {

class Statistics {
 public:
  /// Which components each stage takes from a pixel.
  struct Settings {
    Components counted;
    Components tracked;
    IndexRule rule;
  };

  explicit Statistics(const Config& config) : config_(config) {}

  /// Takes pixels that start in lane 0, and stores them clamped unless `clamped` is null.
  void take(std::span<const Pixel> pixels, const Settings& settings, Pixel* clamped);
  /// The same, as the data sheet spells it. `take` is tested against this.
  void take_plainly(std::span<const Pixel> pixels, const Settings& settings, Pixel* clamped);

  void define_table(std::uint32_t width);
  void clear_counts(Components components);
  void clear_range(Components components);
  void clear_saturated(Components components) { saturated_ &= ~components; }

  std::uint32_t read_count(std::uint32_t bin, unsigned component);
  [[nodiscard]] std::uint32_t width() const { return width_; }
  [[nodiscard]] const Pixel& minimum() const { return minimum_; }
  [[nodiscard]] const Pixel& maximum() const { return maximum_; }
  [[nodiscard]] Components saturated() const { return saturated_; }

 private:
  [[nodiscard]] std::uint64_t largest_count() const {
    return (std::uint64_t{1} << config_.counter_bits) - 1;
  }
  [[nodiscard]] Fixed significant_bits() const {
    return -(Fixed{1} << (kFixedFractionBits - config_.frac_bits));
  }
  std::uint64_t& counter(unsigned lane, std::uint32_t bin, unsigned component) {
    return counts_[(std::size_t{lane} * width_ + bin) * kComponentCount + component];
  }

  Config config_;
  std::uint32_t width_ = 0;
  std::vector<std::uint64_t> counts_;  // true counts: they are held only when read
  std::uint64_t count_bound_ = 0;      // no count is larger
  Components saturated_ = 0;
  Pixel minimum_{kFixedOne, kFixedOne, kFixedOne, kFixedOne};
  Pixel maximum_{};
};

}  // namespace glimu::model
