#include "gl/registry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace glimu::gl {
namespace {

struct Entry {
  std::string_view name;
  double value;
  bool capability;
};

// Both are sorted by name. Their sizes come from the registry, hence the plain arrays.
// NOLINTBEGIN(modernize-avoid-c-arrays)
constexpr Entry kEnums[] = {
#include "gl_enum_names.inc"
};
constexpr std::string_view kCommands[] = {
#include "gl_command_names.inc"
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace

std::optional<double> enum_value(std::string_view name) {
  const auto* entry = std::ranges::lower_bound(kEnums, name, {}, &Entry::name);
  if (entry == std::end(kEnums) || entry->name != name) return std::nullopt;
  return entry->value;
}

std::string enum_name(Enum value) {
  constexpr Enum kFirstDistinct = 0x100;
  if (value < kFirstDistinct) return std::to_string(value);
  std::string_view best;
  for (const Entry& entry : kEnums) {
    if (entry.value == value && (best.empty() || entry.name.size() < best.size()))
      best = entry.name;
  }
  return best.empty() ? fmt::format("{:#x}", value) : std::string(best);
}

std::vector<std::string_view> enum_names() {
  std::vector<std::string_view> names;
  for (const Entry& entry : kEnums) names.push_back(entry.name);
  return names;
}

bool is_capability(Enum value) {
  // OpenGL 2.1's capabilities that the registry leaves out of its group.
  constexpr std::array kUngrouped{
      GL_CONVOLUTION_1D, GL_CONVOLUTION_2D,   GL_SEPARABLE_2D,
      GL_TEXTURE_3D,     GL_TEXTURE_CUBE_MAP, GL_RESCALE_NORMAL,
      GL_COLOR_SUM,      GL_POINT_SPRITE,     GL_VERTEX_PROGRAM_TWO_SIDE};
  return std::ranges::count(kUngrouped, value) != 0 ||
         std::ranges::any_of(
             kEnums, [&](const Entry& entry) { return entry.capability && entry.value == value; });
}

bool is_command(std::string_view name) { return std::ranges::binary_search(kCommands, name); }

}  // namespace glimu::gl
