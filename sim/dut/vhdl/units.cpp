#include "vhdl/units.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

bool in_identifier(unsigned char letter) { return in_word(letter) || letter >= 0xC0; }

// After a name, an apostrophe starts an attribute or a qualified expression, not a character.
std::size_t lexeme_length(std::string_view text, bool follows_name) {
  const auto through = [&](std::string_view end, std::size_t from) {
    return std::min(text.find(end, from), text.size() - end.size()) + end.size();
  };
  if (text.starts_with("--")) return through("\n", 2);
  if (text.starts_with("/*")) return through("*/", 2);
  if (text.starts_with(":=")) return 2;
  if (text[0] == '"' || text[0] == '\\')
    return std::min(through(text.substr(0, 1), 1), through("\n", 1));
  if (text[0] == '\'' && !follows_name && text.size() > 2 && text[2] == '\'') return 3;
  return std::max<std::size_t>(std::ranges::find_if_not(text, in_identifier) - text.begin(), 1);
}

// Whether a comment starts or ends text that synthesis leaves out.
std::optional<bool> hides(std::string_view comment) {
  comment = trimmed(comment.substr(2));
  const std::string_view tool = first_word(comment);
  const std::string_view order = first_word(trimmed(comment.substr(tool.size())));
  if (!is_one_of(tool, {"pragma", "synopsys", "synthesis"})) return {};
  if (is_one_of(order, {"translate_off", "synthesis_off"})) return true;
  if (is_one_of(order, {"translate_on", "synthesis_on"})) return false;
  return {};
}

void split_into_tokens(Units& file) {
  bool is_hidden = false, follows_name = false;
  for (std::size_t at = 0, line = 1; at < file.text.size();) {
    const std::string_view rest = std::string_view(file.text).substr(at);
    const std::string text = lower_case(rest.substr(0, lexeme_length(rest, follows_name)));
    if (text.starts_with("--")) {
      is_hidden = hides(text).value_or(is_hidden);
    } else if (!text.starts_with("/*") && !trimmed(text).empty()) {
      if (!is_hidden) file.tokens.push_back({text, at, line});
      if (is_hidden && text == "assert" && file.hidden_check == 0) file.hidden_check = line;
    }
    follows_name = in_identifier(text[0]) || text == ")";
    line += std::ranges::count(text, '\n');
    at += text.size();
  }
}

Type type_at(const Units& file, std::size_t i) {
  while (file.word(i + 1) == ".") i += 2;
  const auto left = integer_in<std::size_t>(file.word(i + 2)),
             right = integer_in<std::size_t>(file.word(i + 4));
  const bool is_plain = file.word(i + 1) == "(" && left && right && file.word(i + 5) == ")" &&
                        is_one_of(file.word(i + 3), {"to", "downto"});
  return {file.word(i), is_plain ? std::max(*left, *right) - std::min(*left, *right) + 1 : 0,
          file.word(i + 1) == "("};
}

// Reads "(a, b : in bit; c : out bit)", and moves on to its end.
std::vector<Declaration> declarations_at(const Units& file, std::size_t& i) {
  std::vector<Declaration> all;
  do {
    const std::size_t first = i + 1, colon = file.find(first, {":", ";"});
    i = file.find(first, {";"});
    if (colon == i) continue;  // a generic type, function or package
    const bool has_mode = is_one_of(file.word(colon + 1), {"in", "out", "inout", "buffer"});
    for (std::size_t name = first; name < colon; ++name) {
      const Token& token = file.tokens[name];
      if (is_one_of(token.text, {",", "signal", "constant"})) continue;
      all.push_back({file.text.substr(token.at, token.text.size()),
                     has_mode ? file.word(colon + 1) : "in",
                     type_at(file, colon + (has_mode ? 2 : 1)), token.line,
                     file.find(colon, {":=", ";"}) != i});
    }
  } while (file.word(i) == ";");
  return all;
}

std::optional<Unit> unit_at(const Units& file, std::size_t i) {
  const auto word = [&](std::size_t offset) { return file.word(i + offset); };
  const std::size_t at = file.tokens[i].at;
  if (!is_one_of(file.word(i - 1), {" ", ";"})) return {};
  if (word(0) == "package" && word(1) == "body")
    return Unit{Unit::kPackageBody, word(2), word(2), at};
  if (word(2) == "of" && is_one_of(word(0), {"architecture", "configuration"})) {
    return Unit{word(0) == "architecture" ? Unit::kArchitecture : Unit::kConfiguration, word(1),
                type_at(file, i + 3).mark, at};
  }
  if (word(2) != "is") return {};
  if (word(0) == "package") return Unit{Unit::kPackage, word(1), "", at};
  if (word(0) == "context") return Unit{Unit::kContext, word(1), "", at};
  if (word(0) != "entity") return {};
  Unit entity{Unit::kEntity, word(1), "", at};
  i += 3;
  if (word(0) == "generic") {
    entity.generics = declarations_at(file, ++i);
    i += 2;
  }
  if (word(0) == "port") entity.ports = declarations_at(file, ++i);
  return entity;
}

std::optional<Reference> reference_at(const Units& file, std::size_t i) {
  const auto word = [&](std::size_t offset) { return file.word(i + offset); };
  const auto architecture = [&](std::size_t offset) {
    return word(offset) == "(" && word(offset + 2) == ")" ? word(offset + 1) : "";
  };
  const std::string& last = file.word(i - 1);
  if (word(1) == ".") return Reference{word(0), word(2), architecture(3)};
  const bool is_mapped = is_one_of(word(1), {"port", "generic"}) && word(2) == "map";
  const bool is_bound = is_one_of(last, {"entity", "configuration"}) &&
                        is_one_of(file.word(i - 2), {":", "use"}) && word(0) != "is";
  if (is_bound || (is_mapped && last != ".")) return Reference{"", word(0), architecture(1)};
  return {};
}

Check check_at(const Units& file, std::size_t i) {
  const std::size_t end = std::min(file.find(i, {";"}), file.tokens.size() - 1);
  const std::size_t report = file.find(i, {"report", ";"}), level = file.find(i, {"severity", ";"});
  const bool has_condition = file.word(i) == "assert";
  Check check{file.tokens[file.word(i - 1) == ":" && i > 1 ? i - 2 : i].line, file.tokens[end].line,
              file.tokens[i].at, has_condition,
              level < end ? !is_one_of(file.word(level + 1), {"note", "warning"}) : has_condition};
  // The netlist has no values for a message, so it is given as it was written.
  const std::size_t first = report < level ? report + 1 : i, last = std::min(level, end);
  for (std::size_t part = first; part < last; ++part) {
    const Token& token = file.tokens[part];
    if (part != first && trimmed(file.text.substr(token.at - 1, 1)).empty()) check.message += ' ';
    check.message += file.text.substr(token.at, token.text.size());
  }
  if (last == first + 1 && check.message.starts_with('"'))
    check.message = check.message.substr(1, check.message.size() - 2);
  return check;
}

}  // namespace

const std::string& Units::word(std::size_t index) const {
  static const std::string none = " ";
  return index < tokens.size() ? tokens[index].text : none;
}

std::size_t Units::find(std::size_t index, std::initializer_list<std::string_view> words) const {
  for (int depth = 0; index < tokens.size(); ++index) {
    if (depth == 0 && (word(index) == ")" || is_one_of(word(index), words))) return index;
    depth += int{word(index) == "("} - int{word(index) == ")"};
  }
  return tokens.size();
}

Units::Units(std::string source) : text(std::move(source)) {
  split_into_tokens(*this);
  // A `use` clause belongs to the unit that starts right after it, if one does.
  std::vector<Reference> pending;
  std::size_t clause_end = 0, check_end = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (auto unit = unit_at(*this, i)) {
      all.push_back(std::move(*unit));
    } else if (is_one_of(word(i), {"library", "use", "context"}) && word(i - 1) != "end") {
      clause_end = find(i, {";"}) + 1;
      for (std::size_t name = i + 1; word(i) == "library" && name + 1 < clause_end; name += 2)
        libraries.insert(word(name));
    } else if (is_one_of(word(i), {"type", "subtype"}) && word(i + 2) == "is") {
      types.emplace(word(i + 1), type_at(*this, i + 3));
    } else if (is_one_of(word(i), {"assert", "report"}) && i >= check_end) {
      checks.push_back(check_at(*this, i));
      check_end = find(i, {";"});
    } else if (auto reference = reference_at(*this, i)) {
      pending.push_back(std::move(*reference));
    }
    if (i < clause_end || all.empty()) continue;
    std::ranges::move(std::exchange(pending, {}), std::back_inserter(all.back().references));
  }
}

}  // namespace glimu::vhdl
