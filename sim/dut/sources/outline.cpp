#include "sources/outline.hpp"

#include <algorithm>
#include <cctype>
#include <utility>
#include <vector>

#include "support/text.hpp"

namespace glimu::design {
namespace {

bool in_name(char character) { return in_word(character) || character == '$' || character == '\\'; }

bool is_among(std::string_view token, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, token) != 0;
}

bool opens_unit(std::string_view token) {
  return is_among(
      token, {"module", "macromodule", "interface", "package", "program", "primitive", "checker"});
}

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
  if (text[0] == '\\') return std::min(text.find_first_of(" \t\r\n"), text.size());
  if (in_name(text[0]) || text[0] == '`') {
    while (length < text.size() && in_name(text[length])) ++length;
  }
  return length;
}

}  // namespace

std::vector<std::string_view> tokens_of(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    if (std::isspace(static_cast<unsigned char>(token[0])) == 0 && !token.starts_with("//") &&
        !token.starts_with("/*") && !is_among(token, {"automatic", "static"}))
      tokens.push_back(token.substr(token.size() > 1 && token[0] == '\\' ? 1 : 0));
  }
  return tokens;
}

Outline outline_of(std::string_view text) {
  Outline outline;
  const std::vector<std::string_view> tokens = tokens_of(text);
  const auto at = [&](std::size_t index) { return index < tokens.size() ? tokens[index] : " "; };
  Outline::Unit* unit = nullptr;
  int conditions = 0, blocks = 0;  // open `ifdef`s and `begin`s
  bool binds = false, runs = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view last = at(i - 1), token = tokens[i], next = at(i + 1);
    if (token[0] == '`') {
      if (token == "`include" && next[0] == '"')
        outline.includes.emplace(next.substr(1, next.size() - 2));
      if (token == "`define") outline.macros.emplace(next);
      if (token == "`undef" || (token == "`define" && conditions == 0))
        outline.replaced.emplace(next);
      outline.consulted.emplace(is_among(token, {"`ifdef", "`ifndef", "`elsif"}) ? next
                                                                                 : token.substr(1));
      conditions += int{is_among(token, {"`ifdef", "`ifndef"})} - int{token == "`endif"};
    } else if (opens_unit(token) && (unit == nullptr || token == "module") && in_name(next[0]) &&
               next != "class" && !is_among(last, {"extern", "virtual"})) {
      unit = &outline.units[std::string(next)];
      *unit = {token == "package", static_cast<std::size_t>(token.data() - text.data())};
      blocks = 0, binds = runs = false;
    } else if (unit != nullptr && token.starts_with("end") && opens_unit(token.substr(3))) {
      const std::string_view end = next == ":" && i + 2 < tokens.size() ? tokens[i + 2] : token;
      std::exchange(unit, nullptr)->end = end.data() + end.size() - text.data();
      outline.is_testbench |= binds && runs;
    } else if (unit == nullptr && (token == "import" || (opens_unit(token) && next[0] == '`'))) {
      outline.declared.emplace(Outline::kAnyName);
    } else if (token == "bind") {
      outline.bound.emplace(next[0] == '`' ? Outline::kAnyName : next);
      binds = true;
    } else if (unit == nullptr) {
      if (in_name(token[0]) && is_among(next, {"=", ";", "(", ",", "}", "["}))
        outline.declared.emplace(token);
    } else if (in_name(token[0])) {
      const bool is_instance = next == "#" || (in_name(next[0]) && at(i + 2) == "(");
      if (is_instance) outline.instances.emplace(token);
      if (conditions == 0 &&
          (next == "::" || (is_instance && blocks == 0 && is_among(last, {";", "end"}))))
        unit->needs.emplace(token);
    }
    blocks += int{token == "begin"} - int{token == "end"};
    runs |= is_among(token, {"initial", "always"});
    outline.is_testbench |= is_among(token, {"endclass", "`protected", "begin_protected"});
  }
  return outline;
}

}  // namespace glimu::design
