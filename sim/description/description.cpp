#include "description/description.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glimu {

std::string Description::options(bool every_parameter) const {
  std::string text = " --config " + base();
  for (const auto& [parameter, value] : parameters()) {
    if (every_parameter || name.find(' ' + parameter + '=') != std::string::npos)
      text += fmt::format(" -G {}={}", parameter, value);
  }
  return text;
}

std::string Description::build_name() const {
  std::string text = own_sizes ? kAutoConfig : name;
  for (const auto& [parameter, value] : own_sizes.value_or(ParameterValues()))
    text += fmt::format(" {}={}", parameter, value);
  std::ranges::replace(text, ' ', '+');
  return text;
}

}  // namespace glimu
