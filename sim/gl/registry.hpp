// The names in Khronos's registry.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gl/types.hpp"

namespace glimu::gl {

/// The value of a name such as "GL_RGBA".
std::optional<double> enum_value(std::string_view name);

/// The shortest name of a value. Small values, which many names share, are given as numbers.
std::string enum_name(Enum value);

std::vector<std::string_view> enum_names();

/// Whether some version or extension of GL lets glEnable take this value.
bool is_capability(Enum value);

/// Whether some version or extension of GL has this command.
bool is_command(std::string_view name);

}  // namespace glimu::gl
