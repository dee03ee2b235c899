// Verilator truncates a file name at a space, a tab or a quote. So it is given the name with
// placeholders for those, and the real characters are restored in its messages.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace glimu {

inline constexpr std::array<std::array<std::string_view, 2>, 3> kStandIns{
    {{" ", "\u2423"}, {"\t", "\u2409"}, {"\"", "\uFF02"}}};

inline std::string exchange_stand_ins(std::string text, std::size_t from, std::size_t to) {
  for (const auto& pair : kStandIns) {
    for (std::size_t at = 0; (at = text.find(pair[from], at)) != std::string::npos;)
      text.replace(at, pair[from].size(), pair[to]);
  }
  return text;
}

inline std::string with_stand_ins(const std::string& name) {
  return exchange_stand_ins(name, 0, 1);
}
inline std::string without_stand_ins(const std::string& text) {
  return exchange_stand_ins(text, 1, 0);
}

}  // namespace glimu
