// The untimed model of glimu_pipeline's stages.
#pragma once

#include "core/beat.hpp"
#include "core/stage_file.hpp"

namespace glimu::model {

class Stages {
 public:
  explicit Stages(const Config& config) : file(config) {}

  /// Whether every stage is off.
  [[nodiscard]] bool idle() const { return file.enables == 0 && !file.convolving(); }

  /// Turns a beat into the one that it yields, if any.
  bool take(Beat& beat);
  [[nodiscard]] bool padding() const { return file.convolution.frame.padding(); }
  /// The same for the next beat of padding.
  bool pad(Beat& beat);

  /// How many plain beats `take_run` can take now, and whether each yields an output beat.
  [[nodiscard]] std::size_t longest_run() const;
  [[nodiscard]] bool run_yields() const;
  /// Stores the results. `number` comes in as the first input beat's, and leaves as the first
  /// result's.
  void take_run(std::span<const Pixel> pixels, Pixel* results, std::uint64_t& number);

  bool operator==(const Stages& other) const { return file == other.file; }

  StageFile file;

 private:
  void before_convolution(std::span<const Pixel> pixels, std::span<Color> colors);
  /// Returns whether there are results.
  bool convolve(std::span<Color> colors, std::uint64_t& number);
  void after_convolution(std::span<Color> colors, Pixel* results);
  bool finish(Color color, Beat& beat);

  void scale(unsigned index, unsigned flag, std::span<Color> colors);
  void look_up(unsigned index, std::span<Color> colors) const;
  void multiply(std::span<Color> colors);
  void note(bool overflow, unsigned flag);

  // The number of the first beat in each of the latest rows.
  std::array<std::uint64_t, kLargestFilter> row_numbers_{};
};

}  // namespace glimu::model
