// Histograms as pictures.
#pragma once

#include <span>
#include <string>

#include "cli/measure.hpp"

namespace glimu::cli {

struct Terminal {
  /// Detected from the window size, COLUMNS, NO_COLOR and the locale.
  static Terminal of_standard_output();

  std::size_t columns;
  bool color;
  bool unicode;
};

/// A few lines of block characters for each channel, with its range and its peak.
std::string terminal_chart(std::span<const Channel> channels, const Terminal& terminal);

/// One panel for each channel.
std::string svg_chart(std::span<const Channel> channels, std::string_view title,
                      std::string_view subtitle);

/// The count at the top of a chart. A few spikes, such as pure black, are clipped to it, so that
/// they don't flatten the rest.
std::uint32_t chart_ceiling(std::vector<std::uint32_t> counts);

}  // namespace glimu::cli
