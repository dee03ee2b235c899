// Constrained-random cases. Each is a script, so it runs, shrinks and reruns like any other.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace glimu::regress {

/// Seeds take these in turn, unless one configuration is asked for.
inline constexpr std::array<std::string_view, 3> kRotatedConfigs{"default", "wide", "small"};

/// An even seed gives GL calls, and an odd one bus traffic. The text is the same on any machine.
std::string random_script(std::uint32_t seed, const std::optional<std::string>& config);

}  // namespace glimu::regress
