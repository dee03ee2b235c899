// What the cases for the pipeline's stages share. The output is clamped to [0, 1], so most settings
// keep pixels in that range, and the others scale them back into it.
#pragma once

#include "cases/bus_writer.hpp"
#include "glimu/stage_registers.hpp"

namespace glimu::cases {

enum Border { kReduce, kConstant, kReplicate };
inline constexpr std::array kBorders{kReduce, kConstant, kReplicate};

constexpr std::uint32_t scales_on(std::uint32_t bits) { return reg::kStageEnableScales.put(bits); }
constexpr std::uint32_t tables_on(std::uint32_t bits) { return reg::kStageEnableTables.put(bits); }
inline constexpr std::uint32_t kMatrixOn = reg::kStageEnableMatrix.mask();

class StageWriter : public BusWriter {
 public:
  explicit StageWriter(CaseWriter& writer) : BusWriter(writer), stages(*config.stages) {}

  // Coefficients, in register format.
  [[nodiscard]] std::int32_t smallest_factor() const { return 1 << (24 - stages.factor_frac_bits); }
  [[nodiscard]] std::int32_t largest_factor() const {
    return static_cast<std::int32_t>((1U << (23 + stages.integer_bits)) - smallest_factor());
  }
  /// A coefficient for a sum of `terms` products. With `wild`, it may have any value.
  std::int32_t factor(unsigned terms, bool wild);

  // Settings.
  void set_scale(unsigned index, const Factors& scale, const Factors& bias);
  void any_scale(unsigned index, bool wild);
  void any_matrix(bool wild);
  /// As wide as the unit allows. Every entry is written, unless there are more than `most`.
  void any_table(unsigned index, unsigned log2_width, Components components, std::uint32_t most);
  void any_filter(unsigned number, std::uint32_t width, std::uint32_t height, Components components,
                  bool wild);
  void convolve(unsigned number, Border border);
  void shape(std::uint32_t width, std::uint32_t height);
  /// Mostly all of them.
  Components any_components() { return random.one_in(3) ? random.below(16) : kAllComponents; }
  /// A word of this register or array, mostly one that is in use.
  std::uint32_t address_in(const reg::Block& block);
  /// Reads the status, and clears it.
  void take_status();

  // Pixels.
  /// All different, and mostly within [0, 1].
  std::vector<Pixel> picture(std::size_t pixels);
  /// Well-formed frames, with a flag for each beat.
  Stream frames(std::uint32_t width, std::uint32_t height, unsigned count = 1);

  [[nodiscard]] unsigned log2_max_table() const;

  const StageConfig& stages;
};

}  // namespace glimu::cases
