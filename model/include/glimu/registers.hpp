// The addresses and fields of the unit's registers. The data sheet says what they mean.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace glimu::reg {

/// A bit field of a register.
struct Field {
  unsigned lsb;
  unsigned width;
  std::uint32_t reset;

  [[nodiscard]] constexpr std::uint32_t mask() const { return (~0U >> (32 - width)) << lsb; }
  /// The field's value in a register word.
  [[nodiscard]] constexpr std::uint32_t get(std::uint32_t word) const {
    return (word & mask()) >> lsb;
  }
  /// A register word with `value` in this field, and zeros elsewhere.
  [[nodiscard]] constexpr std::uint32_t put(std::uint32_t value) const {
    return (value << lsb) & mask();
  }
  /// The strobe of the byte in which the field starts.
  [[nodiscard]] constexpr std::uint8_t strobe() const { return 1U << (lsb / 8); }
};

/// A register, or an array of them with one word for each component.
struct Register {
  std::string_view name;
  std::uint32_t address;
  bool per_component;
};

/// The size of the address space, in bytes.
inline constexpr std::uint32_t kAddressSpace = 1U << 24;

// clang-format off
// BEGIN register map, from rtl/registers.toml
inline constexpr std::uint32_t kId = 0x000000;
inline constexpr Field kIdMagic{0, 32, 0x474C494D};

inline constexpr std::uint32_t kVersion = 0x000004;
inline constexpr Field kVersionMinor{0, 16, 0x0};
inline constexpr Field kVersionMajor{16, 16, 0x1};

inline constexpr std::uint32_t kParameters = 0x000008;
inline constexpr Field kParametersLanes{0, 8, 0x0};
inline constexpr Field kParametersLog2MaxWidth{8, 8, 0x0};
inline constexpr Field kParametersCounterBits{16, 8, 0x0};
inline constexpr Field kParametersFracBits{24, 8, 0x0};

inline constexpr std::uint32_t kHistControl = 0x000100;
inline constexpr Field kHistControlEnable{0, 1, 0x0};
inline constexpr Field kHistControlSink{8, 1, 0x0};
inline constexpr Field kHistControlSpecRule{9, 1, 0x0};
inline constexpr Field kHistControlComponents{16, 4, 0xF};

inline constexpr std::uint32_t kHistSize = 0x000104;
inline constexpr Field kHistSizeLog2Width{0, 5, 0x0};
inline constexpr Field kHistSizeDefined{7, 1, 0x0};

inline constexpr std::uint32_t kHistClear = 0x000108;
inline constexpr Field kHistClearComponents{0, 4, 0x0};

inline constexpr std::uint32_t kHistStatus = 0x00010C;
inline constexpr Field kHistStatusSaturated{0, 4, 0x0};

inline constexpr std::uint32_t kMinmaxControl = 0x000200;
inline constexpr Field kMinmaxControlEnable{0, 1, 0x0};
inline constexpr Field kMinmaxControlSink{8, 1, 0x0};
inline constexpr Field kMinmaxControlComponents{16, 4, 0xF};

inline constexpr std::uint32_t kMinmaxClear = 0x000208;
inline constexpr Field kMinmaxClearComponents{0, 4, 0x0};

inline constexpr std::uint32_t kMinimum = 0x000210;
inline constexpr Field kMinimumValue{0, 32, 0x40000000};

inline constexpr std::uint32_t kMaximum = 0x000220;
inline constexpr Field kMaximumValue{0, 32, 0x0};

inline constexpr std::uint32_t kCount = 0x100000;
inline constexpr Field kCountValue{0, 32, 0x0};

inline constexpr std::array kAll = {
    Register{"ID", kId, false},
    Register{"VERSION", kVersion, false},
    Register{"PARAMETERS", kParameters, false},
    Register{"HIST_CONTROL", kHistControl, false},
    Register{"HIST_SIZE", kHistSize, false},
    Register{"HIST_CLEAR", kHistClear, false},
    Register{"HIST_STATUS", kHistStatus, false},
    Register{"MINMAX_CONTROL", kMinmaxControl, false},
    Register{"MINMAX_CLEAR", kMinmaxClear, false},
    Register{"MINIMUM", kMinimum, true},
    Register{"MAXIMUM", kMaximum, true},
    Register{"COUNT", kCount, true},
};
// END register map
// clang-format on

/// The address of one counter.
constexpr std::uint32_t count_address(std::uint32_t bin, std::uint32_t component) {
  return kCount + 16 * bin + 4 * component;
}

}  // namespace glimu::reg
