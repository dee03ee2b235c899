#include "sources/list_words.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

bool is_space(unsigned char character) { return std::isspace(character) != 0; }

// Comments are removed first, even inside quotes. Their line feeds stay, for the line numbers.
std::string without_comments(const Path& list, std::string_view text) {
  std::string kept;
  bool line_is_blank = true;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if ((rest.starts_with("//") && (at == 0 || is_space(text[at - 1]))) ||
        (rest[0] == '#' && line_is_blank)) {
      at = std::min(text.find('\n', at), text.size());
    } else if (rest.starts_with("/*")) {
      const std::size_t end = rest.find("*/", 2);
      if (end == std::string_view::npos)
        throw InputError("{}:{}: this comment has no end", list.string(),
                         std::ranges::count(kept, '\n') + 1);
      const std::size_t lines = std::ranges::count(rest.substr(0, end), '\n');
      kept.append(lines, '\n');
      line_is_blank = lines != 0;
      at += end + 2;
    } else {
      line_is_blank = rest[0] == '\n' || (line_is_blank && is_space(rest[0]));
      kept += text[at++];
    }
  }
  return kept + "\n\n";
}

}  // namespace

std::vector<ListWord> split_list(const Path& list, std::string_view text) {
  const std::string kept = without_comments(list, text);
  std::vector<ListWord> words;
  ListWord word{.line = 1};
  char quote = 0;
  for (std::size_t at = 0, line = 1; at + 1 < kept.size(); line += kept[at++] == '\n') {
    if (word.with_quotes.empty()) word.line = line;
    if (quote == 0 && is_space(kept[at])) {
      if (ListWord whole = std::exchange(word, {}); !whole.text.empty()) words.push_back(whole);
    } else if (kept[at] == quote || (quote == 0 && kept[at] == '"')) {
      if (kept[at] == '"') word.with_quotes += '"';
      quote = quote == 0 ? '"' : 0;
    } else if (quote == 0 && kept[at] == '\'' && kept[at + 1] == '"') {
      quote = '\'';
    } else {
      if (kept[at] == '\\' && quote != '\'') ++at;
      word.text += kept[at] == '\n' ? ' ' : kept[at];
      word.with_quotes += word.text.back();
    }
  }
  if (quote != 0) throw InputError("{}:{}: this quotation has no end", list.string(), word.line);
  return words;
}

std::string escaped_for_list(std::string_view word) {
  std::string escaped;
  for (const char character : word) escaped.append(in_word(character) ? "" : "\\") += character;
  return escaped;
}

std::string with_variables(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; (at = text.find('$')) != std::string_view::npos;) {
    const bool bracketed = text.substr(at).starts_with("${") || text.substr(at).starts_with("$(");
    const std::string name(first_word(text.substr(at + (bracketed ? 2 : 1))));
    const char* value = std::getenv(name.c_str());
    const std::size_t end = std::min(at + name.size() + (bracketed ? 3 : 1), text.size());
    result.append(text.substr(0, value != nullptr ? at : end))
        .append(value != nullptr ? value : "");
    text.remove_prefix(end);
  }
  return result.append(text);
}

}  // namespace glimu::design
