#include "support/quoting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/encodings.hpp"

namespace glimu {

std::string printable(std::string_view text) {
  const std::string letters = with_stray_bytes(text, [](std::string& into, unsigned byte) {
    append_utf8(into, byte >= 0xA0 ? byte : kReplacementCharacter);
  });
  std::string result;
  for (const char letter : letters) {
    if (std::iscntrl(static_cast<unsigned char>(letter)) != 0 && letter != '\n' && letter != '\t') {
      append_utf8(result, kReplacementCharacter);
    } else {
      result += letter;
    }
  }
  return result;
}

std::string on_one_line(std::string_view text) {
  std::string line = printable(text);
  std::ranges::replace(line, '\n', ' ');
  return line;
}

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char letter : printable(text)) {
    switch (letter) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      default: result += letter;
    }
  }
  return result;
}

std::string shell_quoted(std::string_view word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+./:=@,").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  // A byte that can't appear in a report is escaped, in a form that every shell accepts.
  const auto spell = [](std::string& text, unsigned char byte) {
    text += fmt::format(R"sh('"$(printf '\{:03o}')"')sh", byte);
  };
  std::string result = "'";
  for (const char letter : word) {
    if (letter == '\'') {
      result += "'\\''";
    } else if (std::iscntrl(static_cast<unsigned char>(letter)) != 0 && letter != '\n') {
      spell(result, letter);
    } else {
      result += letter;
    }
  }
  return with_stray_bytes(result, spell) + "'";
}

}  // namespace glimu
