// The addresses and fields of the registers that glimu_pipeline adds. docs/pipeline.md says what
// they mean.
#pragma once

#include "glimu/registers.hpp"

namespace glimu::reg {

/// A register, or an array of them whose index sets the address bits of `span`.
struct Block {
  std::string_view name;
  std::uint32_t address;
  std::uint32_t span;

  [[nodiscard]] constexpr bool holds(std::uint32_t other) const {
    return (other & ~span & ~3U) == address;
  }
};

/// The bits of `OVERFLOW`.
enum Overflow : unsigned { kInScale0, kInConvolution, kInScale1, kInMatrix, kInScale2 };

/// A coefficient of 1.
inline constexpr std::int32_t kFactorOne = 1 << 24;

// clang-format off
// BEGIN register map, from rtl/pipeline/stage_registers.toml
inline constexpr std::uint32_t kStageSizes = 0x000300;
inline constexpr Field kStageSizesMaxFilter{0, 8, 0x0};
inline constexpr Field kStageSizesLog2MaxLine{8, 8, 0x0};
inline constexpr Field kStageSizesLog2MaxTable{16, 8, 0x0};

inline constexpr std::uint32_t kStagePrecision = 0x000304;
inline constexpr Field kStagePrecisionIntegerBits{0, 8, 0x0};
inline constexpr Field kStagePrecisionFactorFracBits{8, 8, 0x0};

inline constexpr std::uint32_t kStageStatus = 0x000308;
inline constexpr Field kStageStatusOverflow{0, 5, 0x0};
inline constexpr Field kStageStatusShortLine{8, 1, 0x0};
inline constexpr Field kStageStatusLongLine{9, 1, 0x0};
inline constexpr Field kStageStatusShortFrame{10, 1, 0x0};
inline constexpr Field kStageStatusLongFrame{11, 1, 0x0};

inline constexpr std::uint32_t kStageEnable = 0x00030C;
inline constexpr Field kStageEnableScales{0, 3, 0x0};
inline constexpr Field kStageEnableTables{8, 3, 0x0};
inline constexpr Field kStageEnableMatrix{16, 1, 0x0};

inline constexpr std::uint32_t kTableSize = 0x000310;
inline constexpr Field kTableSizeLog2Width{0, 5, 0x0};
inline constexpr Field kTableSizeDefined{7, 1, 0x0};
inline constexpr Field kTableSizeComponents{16, 4, 0xF};

inline constexpr std::uint32_t kFilterSize = 0x000320;
inline constexpr Field kFilterSizeWidth{0, 4, 0x0};
inline constexpr Field kFilterSizeHeight{4, 4, 0x0};
inline constexpr Field kFilterSizeComponents{16, 4, 0xF};

inline constexpr std::uint32_t kConvolution = 0x000330;
inline constexpr Field kConvolutionFilter{0, 2, 0x0};
inline constexpr Field kConvolutionKeepSize{8, 1, 0x0};
inline constexpr Field kConvolutionReplicate{9, 1, 0x0};

inline constexpr std::uint32_t kLastColumn = 0x000334;
inline constexpr Field kLastColumnValue{0, 16, 0x0};

inline constexpr std::uint32_t kLastRow = 0x000338;
inline constexpr Field kLastRowValue{0, 24, 0x0};

inline constexpr std::uint32_t kBorderColor = 0x000340;
inline constexpr Field kBorderColorValue{0, 32, 0x0};

inline constexpr std::uint32_t kScale = 0x000400;
inline constexpr Field kScaleValue{0, 32, 0x1000000};

inline constexpr std::uint32_t kBias = 0x000410;
inline constexpr Field kBiasValue{0, 32, 0x0};

inline constexpr std::uint32_t kMatrix = 0x000480;
inline constexpr Field kMatrixValue{0, 32, 0x0};

inline constexpr std::uint32_t kTap = 0x001000;
inline constexpr Field kTapValue{0, 32, 0x0};

inline constexpr std::uint32_t kEntry = 0x400000;
inline constexpr Field kEntryValue{0, 32, 0x0};

inline constexpr std::array kStageBlocks = {
    Block{"STAGE_SIZES", kStageSizes, 0x0},
    Block{"STAGE_PRECISION", kStagePrecision, 0x0},
    Block{"STAGE_STATUS", kStageStatus, 0x0},
    Block{"STAGE_ENABLE", kStageEnable, 0x0},
    Block{"TABLE_SIZE", kTableSize, 0xC},
    Block{"FILTER_SIZE", kFilterSize, 0xC},
    Block{"CONVOLUTION", kConvolution, 0x0},
    Block{"LAST_COLUMN", kLastColumn, 0x0},
    Block{"LAST_ROW", kLastRow, 0x0},
    Block{"BORDER_COLOR", kBorderColor, 0xC},
    Block{"SCALE", kScale, 0x6C},
    Block{"BIAS", kBias, 0x6C},
    Block{"MATRIX", kMatrix, 0x3C},
    Block{"TAP", kTap, 0xFFC},
    Block{"ENTRY", kEntry, 0x3FFFFC},
};
// END register map
// clang-format on

/// The address of one tap. Filters are numbered from 1.
constexpr std::uint32_t tap_address(std::uint32_t filter, std::uint32_t row, std::uint32_t column,
                                    std::uint32_t component) {
  return kTap + 1024 * filter + 128 * row + 16 * column + 4 * component;
}

/// The address of one component of a colour table's entry.
constexpr std::uint32_t entry_address(std::uint32_t table, std::uint32_t entry,
                                      std::uint32_t component) {
  return kEntry + 0x100000 * table + 16 * entry + 4 * component;
}

}  // namespace glimu::reg
