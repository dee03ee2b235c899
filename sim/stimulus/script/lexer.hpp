// Splits a script into tokens.
#pragma once

#include <string>
#include <string_view>

#include "script/c_directives.hpp"
#include "script/source.hpp"

namespace glimu::script {

struct Token {
  enum Kind { kName, kNumber, kString, kSymbol, kEnd };

  Kind kind = kEnd;
  Offset offset = 0;
  unsigned line = 1;
  std::string_view text;  ///< As written.
  double number = 0;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == kSymbol && text == symbol; }
  /// A string's content.
  [[nodiscard]] std::string unquoted() const;
};

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text), directives_(text) {}

  /// Throws Mistake.
  Token next();

 private:
  void skip_space_and_comments();
  void skip_to(std::size_t end);
  double read_number();
  void read_string();
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  std::string_view text_;
  CDirectives directives_;
  Offset at_ = 0;
  unsigned line_ = 1;
};

}  // namespace glimu::script
