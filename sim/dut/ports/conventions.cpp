#include "ports/conventions.hpp"

#include <algorithm>
#include <array>

#include "ports/wiring.hpp"
#include "support/text.hpp"

namespace glimu::ports {
namespace {

bool is_any_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) != 0;
}

std::string without_direction(std::string name) {
  if (name.starts_with("i_") || name.starts_with("o_")) return name.substr(2);
  if (name.ends_with("_i") || name.ends_with("_o")) name.resize(name.size() - 2);
  if (name.ends_with("_ni")) name.pop_back();
  return name;
}

}  // namespace

Meaning by_convention(std::string_view port) {
  constexpr std::array<std::array<std::string_view, 2>, 7> kPrefixes{{{"s_axil_", "s_axil_"},
                                                                      {"s_axi_", "s_axil_"},
                                                                      {"s00_axi_", "s_axil_"},
                                                                      {"s_axis_", "s_axis_"},
                                                                      {"s00_axis_", "s_axis_"},
                                                                      {"m_axis_", "m_axis_"},
                                                                      {"m00_axis_", "m_axis_"}}};
  std::string name = without_direction(lower_case(port)), bus;
  for (const auto& [spelled, meant] : kPrefixes) {
    if (!bus.empty() || !name.starts_with(spelled)) continue;
    name.erase(0, spelled.size());
    bus = meant;
  }
  if (is_any_of(name, {"aclk", "clk", "clock"})) return {kClock};
  if (is_any_of(name, {"rst", "reset", "arst", "areset"})) return {kResetN, true};
  if (is_any_of(name,
                {"aresetn", "areset_n", "arstn", "arst_n", "resetn", "reset_n", "rstn", "rst_n"}))
    return {kResetN};
  return {bus + name};
}

bool looks_like_clock(std::string_view port) {
  const std::string name = lower_case(port);
  return name.find("clk") != std::string::npos ||
         (name.find("clock") != std::string::npos && name.find("block") == std::string::npos);
}

bool looks_like_reset(std::string_view port) {
  const std::string name = lower_case(port);
  const auto has = [&](const char* word) { return name.find(word) != std::string::npos; };
  return has("reset") || (has("rst") && !has("burst") && !has("first"));
}

}  // namespace glimu::ports
