// The five places in which the reference pages and the OpenGL 2.1 specification disagree.
#pragma once

#include <optional>
#include <string_view>

#include "glimu/pixel.hpp"

namespace glimu::gl {

struct Rules {
  std::string_view name;
  IndexRule index;
  bool reset_clears_all;      ///< Otherwise a read-back resets only the components that it names.
  bool missing_alpha_is_one;  ///< Otherwise it is 0.
  bool bitmap_read_back;
  bool empty_table;  ///< Whether a width of 0 is allowed.
};

inline constexpr Rules kManRules{"man", IndexRule::kMan, false, false, true, false};
inline constexpr Rules kSpecRules{"spec", IndexRule::kSpec, true, true, false, true};

constexpr std::optional<Rules> find_rules(std::string_view name) {
  if (name == kManRules.name) return kManRules;
  if (name == kSpecRules.name) return kSpecRules;
  return std::nullopt;
}

}  // namespace glimu::gl
