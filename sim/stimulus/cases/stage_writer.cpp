#include "cases/stage_writer.hpp"

#include <bit>

namespace glimu::cases {

using namespace reg;

std::int32_t StageWriter::factor(unsigned terms, bool wild) {
  if (wild && random.one_in(4)) {
    const auto any = static_cast<std::int32_t>(random.word());
    const auto bit = static_cast<std::int32_t>(1U << random.below(32));
    return random.pick({any, bit, ~bit, largest_factor(), ~largest_factor(), kFactorOne, 0});
  }
  const std::int32_t share = kFactorOne / static_cast<std::int32_t>(terms);
  const std::int32_t value = random.between(-share / 2, 2 * share);
  // The unit rounds down. Coarse coefficients would then all be 0 or less, and every pixel black.
  return share < smallest_factor() ? value + random.between(0, smallest_factor() - 1) : value;
}

void StageWriter::set_scale(unsigned index, const Factors& scale, const Factors& bias) {
  for (unsigned c = 0; c < kComponentCount; ++c) {
    write(kScale + 32 * index + 4 * c, scale[c]);
    write(kBias + 32 * index + 4 * c, bias[c]);
  }
}

void StageWriter::any_scale(unsigned index, bool wild) {
  Factors scale{};
  Factors bias{};
  for (unsigned c = 0; c < kComponentCount; ++c) {
    scale[c] = factor(1, wild);
    bias[c] = wild ? factor(4, wild) : (kFactorOne - scale[c]) / 2 + factor(16, wild);
  }
  set_scale(index, scale, bias);
}

void StageWriter::any_matrix(bool wild) {
  for (std::uint32_t i = 0; i < 16; ++i) write(kMatrix + 4 * i, factor(kComponentCount, wild));
}

void StageWriter::any_table(unsigned index, unsigned log2_width, Components components,
                            std::uint32_t most) {
  log2_width = std::min(log2_width, log2_max_table());
  write(kTableSize + 4 * index, size_word(log2_width) | kTableSizeComponents.put(components));
  const std::uint32_t width = 1U << log2_width;
  for (std::uint32_t i = 0; i < std::min(width, most); ++i) {
    const std::uint32_t entry = width <= most ? i : random.below(width);
    for (unsigned c = 0; c < kComponentCount; ++c) {
      const std::uint32_t word = random.word();
      write(entry_address(index, entry, c), random.one_in(16) ? word : word >> 2);
    }
  }
}

void StageWriter::any_filter(unsigned number, std::uint32_t width, std::uint32_t height,
                             Components components, bool wild) {
  write(kFilterSize + 4 * number, kFilterSizeWidth.put(width) | kFilterSizeHeight.put(height) |
                                      kFilterSizeComponents.put(components));
  const bool separable = number == 3;
  for (std::uint32_t row = 0; row < (separable ? 2 : height); ++row) {
    const std::uint32_t taps = separable && row == 1 ? height : width;
    // Now and then one extra tap is written, which the unit must ignore.
    const std::uint32_t written = taps + (random.one_in(4) ? 1 : 0);
    for (std::uint32_t i = 0; i < written * kComponentCount; ++i) {
      write(tap_address(number, row, 0, i),
            factor(std::max(separable ? taps : width * height, 1U), wild));
    }
  }
}

void StageWriter::convolve(unsigned number, Border border) {
  for (unsigned c = 0; c < kComponentCount; ++c)
    write(kBorderColor + 4 * c, factor(1, random.one_in(8)));
  const bool replicate = border == kReplicate || (border == kReduce && random.one_in(2));
  write(kConvolution, kConvolutionFilter.put(number) | kConvolutionKeepSize.put(border != kReduce) |
                          kConvolutionReplicate.put(replicate));
}

void StageWriter::shape(std::uint32_t width, std::uint32_t height) {
  write(kLastColumn, width - 1);
  write(kLastRow, height - 1);
}

std::uint32_t StageWriter::address_in(const reg::Block& block) {
  std::uint32_t index = random.word() & block.span;
  if (block.address == kEntry && !random.one_in(8)) index &= 0x30003C;
  if (block.address == kTap && !random.one_in(4)) index &= 0xC9C;
  return block.address + index;
}

void StageWriter::take_status() {
  read(kStageStatus);
  write(kStageStatus, random.one_in(4) ? random.word() : ~0U);
}

std::vector<Pixel> StageWriter::picture(std::size_t pixels) {
  std::vector<Pixel> all(pixels);
  for (Pixel& pixel : all) {
    for (Fixed& value : pixel)
      value = static_cast<Fixed>(random.one_in(8) ? out.component() : random.below(kFixedOne));
  }
  return all;
}

Stream StageWriter::frames(std::uint32_t width, std::uint32_t height, unsigned count) {
  Stream stream{picture(std::size_t{width} * height * count)};
  for (std::size_t i = 0; i < stream.count; ++i) {
    stream.framing.lasts.push_back(i % width == width - 1);
    stream.framing.users.push_back(i % (std::size_t{width} * height) == 0);
  }
  return stream;
}

unsigned StageWriter::log2_max_table() const { return std::countr_zero(stages.max_table); }

}  // namespace glimu::cases
