#include "core/stages.hpp"

#include <cstring>

#include "core/vectors.hpp"
#include "glimu/stage_registers.hpp"

namespace glimu::model {
namespace {

using Narrow = Fixed __attribute__((vector_size(sizeof(Pixel))));
using Wide = Value __attribute__((vector_size(sizeof(Color))));

// Precision::from_pins and to_pins, a pixel at a time.
GLIMU_BEST_INSTRUCTIONS
void widen(std::span<const Pixel> pixels, unsigned dropped_bits, Color* colors) {
  for (const Pixel& pixel : pixels) {
    Narrow narrow;
    std::memcpy(&narrow, &pixel, sizeof narrow);
    narrow >>= dropped_bits;
    const Wide wide{narrow[0], narrow[1], narrow[2], narrow[3]};
    std::memcpy(colors++, &wide, sizeof wide);
  }
}

GLIMU_BEST_INSTRUCTIONS
void narrow(std::span<const Color> colors, unsigned dropped_bits, Pixel* pixels) {
  const Wide one = Wide{} + (kFixedOne >> dropped_bits);
  for (const Color& color : colors) {
    Wide wide;
    std::memcpy(&wide, &color, sizeof wide);
    wide = wide > 0 ? wide : 0;
    wide = wide > one ? one : wide;
    const Narrow narrow = __builtin_convertvector(wide, Narrow) << dropped_bits;
    std::memcpy(pixels++, &narrow, sizeof narrow);
  }
}

}  // namespace

void Stages::note(bool overflow, unsigned flag) {
  if (overflow) file.status |= reg::kStageStatusOverflow.put(1U << flag);
}

void Stages::scale(unsigned index, unsigned flag, std::span<Color> colors) {
  if (!contains(reg::kStageEnableScales.get(file.enables), index)) return;
  const Precision precision = file.precision;
  const auto [scale, bias] = file.scales[index];
  bool overflow = false;
  for (Color& color : colors) {
    for (unsigned c = 0; c < kComponentCount; ++c) {
      const Value offset = bias[c] * precision.one();
      color[c] = precision.rounded(Sum{color[c]} * scale[c] + offset, overflow);
    }
  }
  note(overflow, flag);
}

void Stages::look_up(unsigned index, std::span<Color> colors) const {
  const StageFile::Table& table = file.tables[index];
  if (!contains(reg::kStageEnableTables.get(file.enables), index) || table.entries.empty()) return;
  const Precision precision = file.precision;
  const Value last = std::ssize(table.entries) - 1;
  for (unsigned c = 0; c < kComponentCount; ++c) {
    if (!contains(reg::kTableSizeComponents.get(table.size), c)) continue;
    for (Color& color : colors) {
      const Value clamped = std::clamp<Value>(color[c], 0, precision.one());
      const Value entry = (clamped * last + precision.one() / 2) >> precision.frac_bits;
      color[c] = precision.from_pins(table.entries[entry][c]);
    }
  }
}

void Stages::multiply(std::span<Color> colors) {
  if (reg::kStageEnableMatrix.get(file.enables) == 0) return;
  const Precision precision = file.precision;
  bool overflow = false;
  for (Color& color : colors) {
    const Color column = color;
    for (unsigned row = 0; row < kComponentCount; ++row) {
      Sum sum = 0;
      for (unsigned c = 0; c < kComponentCount; ++c) sum += Sum{column[c]} * file.matrix[row][c];
      color[row] = precision.rounded(sum, overflow);
    }
  }
  note(overflow, reg::kInMatrix);
}

void Stages::before_convolution(std::span<const Pixel> pixels, std::span<Color> colors) {
  widen(pixels, kFixedFractionBits - file.precision.frac_bits, colors.data());
  scale(0, reg::kInScale0, colors);
  look_up(0, colors);
}

bool Stages::convolve(std::span<Color> colors, std::uint64_t& number) {
  if (!file.convolving()) return true;
  Frame& frame = file.convolution.frame;
  if (frame.x == 0) row_numbers_[frame.y % kLargestFilter] = number;
  const bool yields = frame.yields();
  if (yields) {
    const auto centre = [](const Extent& extent, std::uint32_t place) {
      return place - (extent.taps - 1) / 2;
    };
    number =
        row_numbers_[centre(frame.rows, frame.y) % kLargestFilter] + centre(frame.columns, frame.x);
  }
  bool overflow = false;
  file.convolution.take(colors, overflow);
  note(overflow, reg::kInConvolution);
  frame.advance(colors.size());
  return yields;
}

void Stages::after_convolution(std::span<Color> colors, Pixel* results) {
  scale(1, reg::kInScale1, colors);
  look_up(1, colors);
  multiply(colors);
  scale(2, reg::kInScale2, colors);
  look_up(2, colors);
  narrow(colors, kFixedFractionBits - file.precision.frac_bits, results);
}

bool Stages::finish(Color color, Beat& beat) {
  if (file.convolving()) {
    beat.last = file.convolution.frame.yields_last();
    beat.user = file.convolution.frame.yields_first();
  }
  if (!convolve({&color, 1}, beat.number)) return false;
  after_convolution({&color, 1}, beat.pixels.data());
  return true;
}

bool Stages::take(Beat& beat) {
  if (idle() || beat.lanes == 0) return !file.convolving();
  if (file.convolving() &&
      !file.convolution.frame.admit(beat.last != 0, beat.user != 0, file.status)) {
    return false;
  }
  Color color;
  before_convolution({beat.pixels.data(), 1}, {&color, 1});
  return finish(color, beat);
}

bool Stages::pad(Beat& beat) {
  beat = {{}, 1, 0, 0};
  return finish(file.convolution.padding(), beat);
}

std::size_t Stages::longest_run() const {
  return file.convolving() ? file.convolution.frame.plain_pixels() : SIZE_MAX;
}

bool Stages::run_yields() const { return !file.convolving() || file.convolution.frame.yields(); }

void Stages::take_run(std::span<const Pixel> pixels, Pixel* results, std::uint64_t& number) {
  constexpr std::size_t kBlock = 256;  // small enough to stay in the L1 cache
  alignas(Wide) std::array<Color, kBlock> block;
  const std::uint64_t first_number = number;
  for (std::size_t first = 0; first < pixels.size(); first += kBlock) {
    const std::span colors(block.data(), std::min(kBlock, pixels.size() - first));
    std::uint64_t next = first_number + first;
    before_convolution(pixels.subspan(first, colors.size()), colors);
    if (convolve(colors, next)) after_convolution(colors, results + first);
    if (first == 0) number = next;
  }
}

}  // namespace glimu::model
