#include "script/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "support/encodings.hpp"
#include "support/text.hpp"

namespace glimu::script {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

}  // namespace

std::string Token::unquoted() const {
  std::string content;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == '\\' && (text[i + 1] == '"' || text[i + 1] == '\\')) ++i;
    content += text[i];
  }
  return content;
}

void Lexer::skip_to(std::size_t end) {
  end = std::min(end, text_.size());
  line_ += std::ranges::count(text_.substr(at_, end - at_), '\n');
  at_ = end;
}

void Lexer::skip_space_and_comments() {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";  // comes with text pasted from the web
  while (at_ < text_.size()) {
    const std::string_view rest = text_.substr(at_);
    if (std::isspace(static_cast<unsigned char>(rest[0])) != 0) {
      skip_to(at_ + 1);
    } else if (rest.starts_with(kNoBreakSpace)) {
      skip_to(at_ + kNoBreakSpace.size());
    } else if (rest.starts_with('#') || rest.starts_with("//")) {
      if (rest.starts_with('#')) directives_.refuse_at(at_);
      skip_to(text_.find('\n', at_));
    } else if (rest.starts_with("/*")) {
      const std::size_t end = text_.find("*/", at_ + 2);
      if (end == std::string_view::npos) throw Mistake(at_, "this comment is never closed");
      skip_to(end + 2);
    } else {
      return;
    }
  }
}

double Lexer::read_number() {
  const Offset start = at_;
  const bool hex = peek() == '0' && (peek(1) == 'x' || peek(1) == 'X');
  const char* end_of_text = text_.data() + text_.size();
  double number = 0;
  std::uint64_t bits = 0;
  const auto [end, error] = hex ? std::from_chars(text_.data() + at_ + 2, end_of_text, bits, 16)
                                : std::from_chars(text_.data() + at_, end_of_text, number);
  if (error == std::errc::result_out_of_range) throw Mistake(start, "this number is out of range");
  at_ = end - text_.data();
  while (std::string_view("fFuUlL").find(peek()) != std::string_view::npos) ++at_;  // C's suffixes
  if (error != std::errc() || in_word(peek()) || peek() == '.')
    throw Mistake(start, "this is not a valid number");
  return hex ? static_cast<double>(bits) : number;
}

void Lexer::read_string() {
  const Offset start = at_++;
  for (; peek() != '"'; ++at_) {
    if (peek() == '\n' || peek() == '\0')
      throw Mistake(start, "this string is not closed on its line");
    if (peek() == '\\' && (peek(1) == '"' || peek(1) == '\\')) ++at_;
  }
  ++at_;
}

Token Lexer::next() {
  skip_space_and_comments();
  Token token{.offset = at_, .line = line_};
  if (at_ == text_.size()) return token;
  if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
    token.kind = Token::kNumber;
    token.number = read_number();
  } else if (in_word(peek())) {
    token.kind = Token::kName;
    while (in_word(peek())) ++at_;
  } else if (peek() == '"') {
    token.kind = Token::kString;
    read_string();
  } else {
    // Any other character is a symbol, and the parser says if it is out of place.
    token.kind = Token::kSymbol;
    at_ += peek() == '=' && peek(1) == '=' ? 2 : 1;
    while (!starts_character(peek())) ++at_;
  }
  token.text = text_.substr(token.offset, at_ - token.offset);
  return token;
}

}  // namespace glimu::script
