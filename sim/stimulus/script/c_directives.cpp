#include "script/c_directives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace glimu::script {
namespace {

bool is_name(std::string_view text) {
  return !text.empty() && first_word(text) == text && (text[0] < '0' || text[0] > '9');
}

// A line that starts with `#`. Its `rest` is without any comment at the end.
struct Line {
  explicit Line(std::string_view text) {
    text = text.substr(1, text.find('\n') - 1);
    spaced = trimmed(text.substr(0, 1)).empty();
    text = trimmed(text);
    keyword = first_word(text);
    text.remove_prefix(keyword.size());
    whole_rest = trimmed(text);
    rest = trimmed(text.substr(0, std::min({text.find("//"), text.find("/*"), text.find('#')})));
  }

  [[nodiscard]] bool is_endif() const { return keyword == "endif" && (rest.empty() || !spaced); }

  bool spaced;  // a space follows the `#`, as is usual in comments and rare in directives
  std::string_view keyword;
  std::string_view rest, whole_rest;
};

// Prose has words side by side, where C has an operator between them.
bool is_expression(std::string_view text) {
  constexpr std::string_view kOperators = "+-*/%<>=!&|^~?:,";
  bool after_operand = false;
  for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
    std::size_t length = 1;
    if (const std::string_view word = first_word(text); !word.empty()) {
      if (after_operand) return false;
      length = word.size();
      after_operand = word != "defined";
    } else if (text == "\\") {
      return true;  // it goes on in the next line
    } else if (text[0] == '(' || kOperators.find(text[0]) != std::string_view::npos) {
      after_operand = false;
    } else if (text[0] != ')') {
      return false;
    }
    text.remove_prefix(length);
  }
  return after_operand;
}

bool is_lower(unsigned char letter) { return std::islower(letter) != 0; }

bool is_inclusion(const Line& line) {
  const std::string_view text = line.whole_rest;
  if (!line.spaced && is_name(line.rest) && std::ranges::none_of(line.rest, is_lower)) return true;
  if (!text.starts_with('"') && !text.starts_with('<')) return false;
  const std::size_t end = text.find(text[0] == '"' ? '"' : '>', 1);
  return end != std::string_view::npos &&
         trimmed(text.substr(end + 1)).find_first_not_of("#;/") != 0;
}

// A number, a GL name, a string or a list, or an expression that starts with one.
bool is_value(std::string_view text) {
  if (text.starts_with('"') || text.starts_with('{'))
    return text.ends_with('"') || text.ends_with('}');
  const std::string_view word =
      first_word(text.substr(std::min(text.find_first_not_of("(-"), text.size())));
  const bool is_number =
      word.starts_with("0x") ||
      (!word.empty() && word.find_first_not_of("0123456789uUlLf") == std::string_view::npos &&
       !is_name(word));
  return word.starts_with("GL_") ||
         (is_number && (is_expression(text) || text.find(' ') == std::string_view::npos));
}

// "# define the table" is valid C but probably a comment, so look for a sign that C was meant.
bool is_definition(const Line& line) {
  const std::string_view name = first_word(line.rest);
  if (!is_name(name)) return false;
  const std::string_view after = line.rest.substr(name.size());
  const std::string_view value = trimmed(after);
  const bool is_constant = std::ranges::none_of(name, is_lower);
  if (after.starts_with('(')) return !line.spaced || is_constant || name.starts_with("gl");
  if (!after.empty() && value.size() == after.size()) return false;
  if (line.spaced) return is_constant && is_value(value);
  return !std::ranges::all_of(name, is_lower) || value.empty() || is_value(value);
}

bool starts_line(std::string_view text, std::size_t place) {
  const std::size_t before =
      place == 0 ? std::string_view::npos : text.find_last_not_of(" \t", place - 1);
  return before == std::string_view::npos || text[before] == '\n';
}

}  // namespace

bool CDirectives::has_endif_after(Offset place) {
  if (!last_endif_) {
    last_endif_ = 0;
    for (std::size_t at = text_.find('#'); at != std::string_view::npos;
         at = text_.find('#', at + 1)) {
      if (starts_line(text_, at) && Line(text_.substr(at)).is_endif()) last_endif_ = at;
    }
  }
  return *last_endif_ > place;
}

void CDirectives::refuse_at(Offset hash) {
  if (!starts_line(text_, hash)) return;
  const Line line(text_.substr(hash));
  const auto& [spaced, keyword, rest, whole_rest] = line;
  // An #endif shows that an #if is not a comment. It is itself refused if no earlier line was.
  const bool is_condition = keyword == "if" || keyword == "ifdef" || keyword == "ifndef";
  const bool is_directive =
      keyword == "include"  ? is_inclusion(line)
      : keyword == "define" ? is_definition(line)
      : is_condition        ? (!spaced && (is_value(rest) || (keyword != "if" && is_name(rest)))) ||
                           ((!spaced || is_expression(rest)) && has_endif_after(hash))
                     : line.is_endif();
  if (!is_directive) return;
  throw Mistake(hash, fmt::format("scripts have no C preprocessor, so #{} would do nothing; to "
                                  "leave calls out use /* */, and for a comment //",
                                  keyword));
}

}  // namespace glimu::script
