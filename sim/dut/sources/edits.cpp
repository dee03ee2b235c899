#include "sources/edits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adapter/file_names.hpp"
#include "sources/outline.hpp"

namespace glimu::design {

std::string Edits::applied(const Path& file, std::string text) const {
  const auto known = includes.find(file);
  for (std::size_t at = 0, line = 1; known != includes.end();) {
    const std::size_t found = text.find("`include", at);
    if (found == std::string::npos) break;
    line += std::count(&text[at], &text[found], '\n');
    at = std::min(text.find_first_not_of(" \t", found + 8), text.size());
    const bool is_made = text[at] == '`';
    const std::size_t length = is_made ? text.find('\n', at) - at : text.find('"', at + 1) + 1 - at;
    const auto include = std::ranges::find_if(known->second, [&](const Include& one) {
      return is_made ? one.line == line : text.compare(at, length, '"' + one.name + '"') == 0;
    });
    if (include != known->second.end())
      text.replace(at, length, '"' + include->header.string() + '"');
  }
  for (const std::string& package : packages) {
    const Outline outline = outline_of(text);
    const auto found = outline.units.find(package);
    if (found == outline.units.end() || found->second.end == 0) continue;
    const std::size_t start = found->second.start, end = found->second.end;
    text.insert(end, " `endif ");
    text.insert(
        start,
        fmt::format("`ifndef GLIMU_HAS_{0}\n`define GLIMU_HAS_{0}\n`line {1} \"{2}\" 0\n", package,
                    std::ranges::count(text.substr(0, start), '\n') + 1, with_stand_ins(file)));
  }
  return text;
}

}  // namespace glimu::design
