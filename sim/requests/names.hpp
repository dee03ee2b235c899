// Names and descriptions of registers, values and accesses, for messages.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "glimu/transfer.hpp"

namespace glimu {

inline constexpr std::array<std::string_view, kComponentCount> kComponentNames{"red", "green",
                                                                               "blue", "alpha"};

/// "HIST_SIZE", "MINIMUM[red]" or "COUNT[bin 12, blue]"; the number if no register is there.
std::string register_name(std::uint32_t address);

/// The address of the register with this name, such as "HIST_SIZE".
std::optional<std::uint32_t> register_address(std::string_view name);

/// "0x20000000 (0.5)".
std::string describe(Fixed value);

/// "(0.5, 0, 0.25, 1)".
std::string describe(const Pixel& pixel);

/// "the write to HIST_SIZE".
std::string describe(const Access& access);

/// A register's value, in the form that suits the register.
std::string describe_value(std::uint32_t address, std::uint32_t value);

/// "OKAY" or "SLVERR", from `bresp` or `rresp`.
std::string_view status_name(std::uint32_t status);

}  // namespace glimu
