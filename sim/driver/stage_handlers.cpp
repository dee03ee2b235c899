// The driver's handlers for the pipeline's stages.
#include <bit>

#include "driver/driver.hpp"
#include "glimu/stage_registers.hpp"
#include "support/errors.hpp"

namespace glimu {

using namespace reg;

std::optional<StageConfig> Driver::identify_stages() {
  const Response sizes = perform({.address = kStageSizes});
  if (sizes.status != Response::kOkay) return std::nullopt;
  const std::uint32_t precision = read(kStagePrecision);
  const std::uint32_t log2_line = kStageSizesLog2MaxLine.get(sizes.data);
  const std::uint32_t log2_table = kStageSizesLog2MaxTable.get(sizes.data);
  const StageConfig stages{kStageSizesMaxFilter.get(sizes.data), 1U << log2_line % 32,
                           1U << log2_table % 32, kStagePrecisionIntegerBits.get(precision),
                           kStagePrecisionFactorFracBits.get(precision)};
  if (stages.max_filter > 7 || std::max(log2_line, log2_table) > 16 || stages.integer_bits < 3 ||
      stages.integer_bits > 8 || stages.factor_frac_bits > 24) {
    throw InputError("the RTL is not a glimu_pipeline: it has sizes {:#x} and precision {:#x}",
                     sizes.data, precision);
  }
  return stages;
}

void Driver::handle(const request::EnableStages& stages) {
  write(kStageEnable, kStageEnableScales.put(stages.scales) |
                          kStageEnableTables.put(stages.tables) |
                          kStageEnableMatrix.put(stages.matrix));
}

void Driver::handle(const request::SetScale& scale) {
  write_array(kScale + 32 * scale.index, std::array{scale.scale, scale.bias}, kAllComponents);
}

void Driver::handle(const request::SetMatrix& matrix) {
  write_array(kMatrix, matrix.rows, kAllComponents);
}

void Driver::handle(const request::DefineTable& table) {
  write(kTableSize + 4 * table.index,
        kTableSizeComponents.put(table.components) | kTableSizeDefined.put(table.width != 0) |
            kTableSizeLog2Width.put(std::countr_zero(std::max(table.width, 1U))));
}

void Driver::handle(const request::LoadEntries& table) {
  write_array(entry_address(table.index, table.first, 0), table.entries, table.components);
}

Table Driver::handle(const request::ReadEntries& table) {
  return read_array(entry_address(table.index, 0, 0), table.width, table.components);
}

void Driver::handle(const request::DefineFilter& filter) {
  write(kFilterSize + 4 * filter.number, kFilterSizeWidth.put(filter.width) |
                                             kFilterSizeHeight.put(filter.height) |
                                             kFilterSizeComponents.put(filter.components));
  for (std::uint32_t row = 0; row < filter.rows.size(); ++row)
    write_array(tap_address(filter.number, row, 0, 0), filter.rows[row], filter.components);
}

Table Driver::handle(const request::ReadTaps& filter) {
  return read_array(tap_address(filter.number, filter.row, 0, 0), filter.width, filter.components);
}

void Driver::handle(const request::Convolve& convolution) {
  if (convolution.keep_size && !convolution.replicate)
    write_array(kBorderColor, {&convolution.border, 1}, kAllComponents);
  write(kConvolution, kConvolutionFilter.put(convolution.filter) |
                          kConvolutionKeepSize.put(convolution.keep_size) |
                          kConvolutionReplicate.put(convolution.replicate));
}

void Driver::handle(const request::SetFrame& frame) {
  write(kLastColumn, frame.width - 1);
  write(kLastRow, frame.height - 1);
}

Response Driver::handle(const request::TakeStatus& /*request*/) {
  const Response status = perform({.address = kStageStatus});
  if (status.data != 0) write(kStageStatus, status.data);
  return status;
}

}  // namespace glimu
