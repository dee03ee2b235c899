// Histograms as pictures.
#pragma once

#include <span>
#include <string>

#include "cli/measure.hpp"

namespace glimu::cli {

/// A few lines of block characters for each channel, with its range and its peak.
std::string terminal_chart(std::span<const Channel> channels, bool color);

/// One panel for each channel.
std::string svg_chart(std::span<const Channel> channels, std::string_view title,
                      std::string_view subtitle);

/// The count at the top of a chart. A few spikes, such as pure black, are cut off at it, where
/// they would otherwise flatten the rest.
std::uint32_t chart_ceiling(std::vector<std::uint32_t> counts);

}  // namespace glimu::cli
