// The timing constants as users write them.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "glimu/timing.hpp"

namespace glimu {

struct TimingField {
  std::string_view name;
  std::uint32_t TimingConstants::*member;
  std::uint32_t least;
};

inline constexpr std::array<TimingField, 4> kTimingFields{{
    {"output", &TimingConstants::output, 1},
    {"buffer", &TimingConstants::buffer, 1},
    {"drain", &TimingConstants::drain, 0},
    {"response", &TimingConstants::response, 0},
}};

/// "output=1,buffer=2,drain=8,response=6".
std::string format_timing(const TimingConstants& timing);

/// Parses that form. A constant that is left out keeps its value from `timing`. Throws InputError.
TimingConstants parse_timing(std::string_view text, TimingConstants timing = {});

}  // namespace glimu
