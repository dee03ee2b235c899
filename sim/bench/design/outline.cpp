#include "design/outline.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "support/text.hpp"

namespace glimu::design {
namespace {

constexpr auto kUnitKeywords = std::to_array<std::string_view>(
    {"module", "macromodule", "interface", "package", "program", "primitive", "checker"});

bool in_name(char character) { return in_word(character) || character == '$'; }

std::size_t token_length(std::string_view text) {
  const auto through = [&](std::string_view end) {
    return std::min(text.find(end, 2), text.size() - end.size()) + end.size();
  };
  if (text.starts_with("//")) return through("\n");
  if (text.starts_with("/*")) return through("*/");
  if (text.starts_with("::")) return 2;
  std::size_t length = 1;
  if (text[0] == '"') {
    while (length < text.size() && text[length] != '"' && text[length] != '\n')
      length += text[length] == '\\' ? 2 : 1;
    return std::min(length + 1, text.size());
  }
  if (in_name(text[0]) || text[0] == '`') {
    while (length < text.size() && in_name(text[length])) ++length;
  }
  return length;
}

}  // namespace

Outline outline_of(std::string_view text) {
  Outline outline;
  std::string_view last;
  bool in_unit = false;  // where `interface` is the type of a port
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    if (std::isspace(static_cast<unsigned char>(token[0])) != 0 || token.starts_with("//") ||
        token.starts_with("/*") || token == "automatic" || token == "static" ||
        (token == "module" && last == "extern")) {
      continue;
    }
    if (last == "`include" && token[0] == '"' && token.size() > 2) {
      outline.includes.emplace_back(token.substr(1, token.size() - 2));
    } else if (token == "::") {
      outline.scopes.emplace(last);
    } else if (token[0] == '`') {
      outline.expanded.emplace(token.substr(1));
    } else if (token.starts_with("end") &&
               std::ranges::count(kUnitKeywords, token.substr(3)) != 0) {
      in_unit = false;
    } else if (in_name(token[0])) {
      outline.words.emplace(token);
      if (last == "`define") outline.macros.emplace(token);
      if (last == "`ifdef" || last == "`ifndef" || last == "`elsif") outline.tested.emplace(token);
      if (last == "bind") outline.bound.emplace(token);
      if (std::ranges::count(kUnitKeywords, last) != 0 && token != "class" &&
          (!in_unit || last == "module")) {
        outline.units.emplace(token);
        in_unit = true;
      }
    }
    last = token;
  }
  return outline;
}

}  // namespace glimu::design
