#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <functional>

#include "cli/charts.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

constexpr unsigned kRows = 3;

struct Glyphs {
  std::array<std::string_view, 9> eighths;
  std::string_view cut, edge;
};
constexpr Glyphs kBlocks{{" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"}, "▲", "│"};
constexpr Glyphs kAscii{{" ", "_", ".", ".", ":", ":", "#", "#", "#"}, "^", "|"};

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Goes by the locale's name, which describes the terminal even if that locale is not installed.
bool locale_is_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string_view locale = variable(name);
    if (!locale.empty())
      return strcasestr(locale.data(), "utf-8") != nullptr ||
             strcasestr(locale.data(), "utf8") != nullptr;
  }
  return false;
}

std::string_view escape_for(std::string_view channel) {
  if (channel == "red") return "\033[31m";
  if (channel == "green") return "\033[32m";
  return channel == "blue" ? "\033[34m" : "";
}

// A column is the sum of several bins, or a bin is several columns wide.
std::vector<std::uint32_t> columns_of(const std::vector<std::uint32_t>& counts, std::size_t width) {
  std::vector<std::uint32_t> columns(width);
  const std::size_t cells = std::max(counts.size(), width);
  for (std::size_t i = 0; i < cells; ++i)
    columns[i * width / cells] += counts[i * counts.size() / cells];
  return columns;
}

}  // namespace

Terminal Terminal::of_standard_output() {
  winsize window{};
  const bool is_terminal = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0;
  std::size_t columns = window.ws_col;
  const std::string_view given = variable("COLUMNS");
  std::from_chars(given.begin(), given.end(), columns);
  return {.columns = columns != 0 ? columns : SIZE_MAX,
          .color = is_terminal && variable("NO_COLOR").empty() && variable("TERM") != "dumb",
          .unicode = locale_is_utf8()};
}

std::uint32_t chart_ceiling(std::vector<std::uint32_t> counts) {
  std::ranges::sort(counts, std::greater());
  const std::uint64_t tallest_but_spikes = counts[std::min<std::size_t>(counts.size() / 16, 4)];
  const bool spiky = tallest_but_spikes != 0 && counts.front() > 3 * tallest_but_spikes;
  return std::max<std::uint32_t>(spiky ? tallest_but_spikes * 3 / 2 : counts.front(), 1);
}

std::string terminal_chart(std::span<const Channel> channels, const Terminal& terminal) {
  // The width is a power of two, so that every column has the same number of bins.
  constexpr std::size_t kMargins = 4;
  const std::size_t width =
      std::bit_floor(std::clamp(terminal.columns, 8 + kMargins, 64 + kMargins) - kMargins);
  const Glyphs& glyphs = terminal.unicode ? kBlocks : kAscii;
  const bool color = terminal.color;
  std::string text;
  for (const Channel& channel : channels) {
    if (channel.counts.empty()) {
      text += fmt::format("{:<9}  range {:.4f} to {:.4f}\n", channel.name, channel.minimum,
                          channel.maximum);
      continue;
    }
    const std::vector<std::uint32_t> columns = columns_of(channel.counts, width);
    const std::uint64_t ceiling = chart_ceiling(columns);
    const auto peak = std::ranges::max_element(channel.counts);
    text += wrapped(fmt::format("{:<9}  range {:.4f} to {:.4f}, peak {} in bin {}", channel.name,
                                channel.minimum, channel.maximum, grouped(*peak),
                                peak - channel.counts.begin()),
                    terminal.columns) +
            '\n';
    for (unsigned row = kRows; row-- > 0;) {
      text += fmt::format("  {}{}", glyphs.edge, color ? escape_for(channel.name) : "");
      for (const std::uint64_t count : columns) {
        const std::uint64_t eighths = (count * 8 * kRows + ceiling - 1) / ceiling;
        const std::uint64_t here = eighths - std::min<std::uint64_t>(eighths, 8UL * row);
        text += count > ceiling && row == kRows - 1
                    ? glyphs.cut
                    : glyphs.eighths[std::min<std::uint64_t>(here, 8)];
      }
      text += fmt::format("{}{}\n", color ? "\033[0m" : "", glyphs.edge);
    }
  }
  if (channels.front().counts.empty()) return text;
  return text + fmt::format("   0{:>{}}\n", channels.front().counts.size() - 1, width - 1);
}

}  // namespace glimu::cli
