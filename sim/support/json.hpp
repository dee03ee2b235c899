// JSON whose strings may hold any bytes, as file names do.
#pragma once

#include <string>

#include "support/encodings.hpp"

namespace glimu {

/// Puts every string value through a function.
template <typename Json>
void change_strings(Json& json, std::string (*change)(std::string_view)) {
  if (json.is_string()) json = change(json.template get_ref<const std::string&>());
  if (!json.is_structured()) return;
  for (Json& part : json) change_strings(part, change);
}

/// On one line. By default, bytes that are not UTF-8 are taken as Latin-1.
template <typename Json>
std::string json_text(Json json, std::string (*to_utf8)(std::string_view) = as_utf8) {
  change_strings(json, to_utf8);
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace glimu
