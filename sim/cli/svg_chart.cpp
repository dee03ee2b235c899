#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/charts.hpp"
#include "support/encodings.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

constexpr double kLeft = 104;
constexpr double kPlotWidth = 768;
constexpr double kPlotHeight = 110;
constexpr double kHeader = 72;
constexpr double kPanelHeight = 184;

std::string_view color_of(std::string_view channel) {
  if (channel == "red") return "#d1495b";
  if (channel == "green") return "#2a9d66";
  return channel == "blue" ? "#3573c4" : "#5c6470";
}

// Rounds a count up so that half of it is a round number too.
std::uint64_t round_ceiling(std::uint64_t count) {
  std::uint64_t step = 2;
  while (count > 10 * step) step *= 10;
  return (count + step - 1) / step * step;
}

std::string text_at(double x, double y, std::string_view style, std::string_view text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, style,
                     xml_escaped(text));
}

std::string axes(std::size_t bins, std::uint64_t ceiling) {
  std::string svg;
  for (const unsigned halves : {0, 1, 2}) {
    const double y = kPlotHeight * (1 - halves / 2.0);
    svg += fmt::format("<path d=\"M0 {}h{}\" stroke=\"{}\"/>\n", y, kPlotWidth,
                       halves == 0 ? "#8a919c" : "#dfe2e7");
    svg += text_at(-8, y + 4, "text-anchor=\"end\"", grouped(ceiling * halves / 2));
  }
  const std::size_t step = std::max<std::size_t>(bins / 8, 1);
  for (std::size_t tick = 0; tick <= bins - (step == 1 ? 1 : 0); tick += step) {
    const std::size_t bin = std::min(tick, bins - 1);
    svg += text_at((static_cast<double>(bin) + 0.5) * kPlotWidth / static_cast<double>(bins),
                   kPlotHeight + 16, "text-anchor=\"middle\"", std::to_string(bin));
  }
  return svg +
         text_at(kPlotWidth / 2, kPlotHeight + 33, R"(text-anchor="middle" font-style="italic")",
                 "bin") +
         text_at(-kPlotHeight / 2, 16 - kLeft,
                 R"svg(text-anchor="middle" font-style="italic" transform="rotate(-90)")svg",
                 "pixels");
}

std::string panel(const Channel& channel) {
  const std::string_view color = color_of(channel.name);
  const std::uint64_t ceiling = round_ceiling(chart_ceiling(channel.counts));
  const double bar = kPlotWidth / static_cast<double>(channel.counts.size());
  const auto peak = std::ranges::max_element(channel.counts);

  std::string outline;
  std::string cut_marks;
  double x = 0;
  for (const std::uint32_t count : channel.counts) {
    const double height = std::min(1.0, count / static_cast<double>(ceiling)) * kPlotHeight;
    if (count > ceiling) cut_marks += fmt::format("M{:.2f} -7l4 6h-8z", x + bar / 2);
    outline += fmt::format("V{:.2f}H{:.2f}", kPlotHeight - height, x += bar);
  }
  return fmt::format(
             "<rect x=\"{:.2f}\" width=\"{:.2f}\" height=\"{}\" fill=\"{}\" opacity=\"0.07\"/>\n",
             channel.minimum * kPlotWidth, (channel.maximum - channel.minimum) * kPlotWidth,
             kPlotHeight, color) +
         axes(channel.counts.size(), ceiling) +
         fmt::format("<path d=\"M0 {0}{1}V{0}z{2}\" fill=\"{3}\"/>\n", kPlotHeight, outline,
                     cut_marks, color) +
         text_at(0, -13, fmt::format(R"(font-size="14" font-weight="bold" fill="{}")", color),
                 channel.name) +
         text_at(
             kPlotWidth, -13, "text-anchor=\"end\"",
             fmt::format("range {:.4f} to {:.4f} (shaded) · peak {} in bin {}{}", channel.minimum,
                         channel.maximum, grouped(*peak), peak - channel.counts.begin(),
                         cut_marks.empty() ? "" : " · ▲ cut off"));
}

}  // namespace

std::string svg_chart(std::span<const Channel> channels, std::string_view title,
                      std::string_view subtitle) {
  constexpr std::size_t kLongestTitle = 60;
  std::size_t shown = std::min(title.size(), kLongestTitle);
  while (shown < title.size() && !starts_character(title[shown])) ++shown;
  const std::string start(title.substr(0, shown));
  const double width = kLeft + kPlotWidth + 36;
  const double height = kHeader + kPanelHeight * static_cast<double>(channels.size()) + 8;
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"system-ui, sans-serif\" font-size=\"12\" "
      "fill=\"#4a515c\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      width, height, xml_escaped(title));
  svg += text_at(kLeft, 32, R"(font-size="19" font-weight="bold" fill="#1c2128")",
                 start + (start.size() < title.size() ? "…" : ""));
  svg += text_at(kLeft, 53, "", subtitle);
  double top = kHeader + 32;
  for (const Channel& channel : channels) {
    svg += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", kLeft, top, panel(channel));
    top += kPanelHeight;
  }
  return svg + "</svg>\n";
}

}  // namespace glimu::cli
