// The unit as software sees it: its registers, and how their settings act on a pixel.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/statistics.hpp"
#include "glimu/transfer.hpp"

namespace glimu::model {

/// The address without the bits that the unit ignores.
std::uint32_t word_address(std::uint32_t address);
/// The bits of the bytes whose strobes are set.
std::uint32_t strobed_bits(std::uint8_t strobes);

class RegisterFile {
 public:
  /// The values of a response, and the number of bins that the access cleared.
  struct Outcome {
    Response response;
    std::uint32_t cleared_bins = 0;
  };

  /// The outcome of a write that clears `cleared` bins, or that is refused if `cleared` is empty.
  static Outcome outcome_of(std::optional<std::uint32_t> cleared);

  explicit RegisterFile(const Config& config);

  Outcome access(const Access& access);
  /// The result of a read, without its side effects.
  [[nodiscard]] Response peek(std::uint32_t address) const;
  [[nodiscard]] bool is_count(std::uint32_t address) const;

  /// Whether pixels reach the output. They do unless an enabled statistic has its sink on.
  [[nodiscard]] bool passes() const { return passes_; }

  /// Takes pixels that start in lane 0. If they pass, they are stored at `output`.
  void take(std::span<const Pixel> pixels, Pixel* output);
  /// Takes the pixels of one beat that are in these lanes.
  void take_beat(std::span<const Pixel> pixels, std::uint32_t lanes) {
    statistics_.take_beat(pixels, lanes, settings_);
  }

  [[nodiscard]] const Statistics::Settings& settings() const { return settings_; }
  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

  bool operator==(const RegisterFile& other) const;

 private:
  [[nodiscard]] std::optional<std::uint32_t> read(std::uint32_t address) const;
  /// Returns the bins cleared, or nothing if the write is refused.
  std::optional<std::uint32_t> write(std::uint32_t address, std::uint32_t data,
                                     std::uint32_t lanes);
  void decode_controls();

  Config config_;
  Statistics statistics_;
  std::uint32_t hist_control_;
  std::uint32_t hist_size_ = 0;
  std::uint32_t minmax_control_;
  // The two control registers, decoded once because every beat needs them.
  Statistics::Settings settings_{};
  bool passes_ = true;
};

}  // namespace glimu::model
