#include "script/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/encodings.hpp"
#include "support/quoting.hpp"

namespace glimu::script {
namespace {

// Moves an offset back to the start of its UTF-8 character.
std::size_t character_start(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && !starts_character(text[at])) --at;
  return at;
}

}  // namespace

std::string Source::diagnostic(Offset offset, std::string_view kind,
                               std::string_view message) const {
  const std::string_view all = text;
  const std::string_view before = all.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  const std::size_t line_end = std::min(all.find('\n', before.size()), all.size());
  const auto line = std::ranges::count(before, '\n') + 1;
  const auto column = std::ranges::count_if(before.substr(line_start), starts_character) + 1;

  constexpr std::size_t kContext = 70;
  const std::size_t from =
      character_start(all, before.size() - std::min(before.size() - line_start, kContext));
  const std::size_t to = character_start(all, std::min(line_end, from + 2 * kContext));
  const std::string_view lead = from > line_start ? "..." : "";
  std::string caret(lead.size(), ' ');
  for (const char byte : before.substr(from)) {
    if (starts_character(byte)) caret += byte == '\t' ? '\t' : ' ';
  }
  return fmt::format("{}:{}:{}: {}: {}\n  {}{}{}\n  {}^", path.string(), line, column, kind,
                     printable(message), lead, printable(all.substr(from, to - from)),
                     to < line_end ? "..." : "", caret);
}

std::string Source::excerpt(Offset from, Offset to) const {
  constexpr std::size_t kLongest = 110;
  std::string result;
  for (Offset at = from; at < to; ++at) {
    const char byte = text[at];
    if (result.size() >= kLongest && starts_character(byte)) return printable(result) + "...)";
    const bool space = std::isspace(static_cast<unsigned char>(byte)) != 0;
    if (!space || !result.ends_with(' ')) result += space ? ' ' : byte;
  }
  return printable(result);
}

}  // namespace glimu::script
