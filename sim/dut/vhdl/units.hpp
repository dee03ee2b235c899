// What a VHDL file declares and refers to. GHDL, not this, decides what the text means.
// Names are kept in lower case, unless a comment says otherwise.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace glimu::vhdl {

struct Token {
  std::string text;
  std::size_t at, line;
};

struct Type {
  std::string mark;       ///< Its name. For a declared type, "record", "range", "array" and so on.
  std::size_t width = 0;  ///< If its range is given by plain numbers.
  bool has_range = false;
};

/// A generic or a port.
struct Declaration {
  std::string name;  ///< In its own case.
  std::string mode;
  Type type;
  std::size_t line;
  bool has_default;
};

struct Reference {
  std::string library;  ///< Empty for a component. It may also be a record or a package.
  std::string unit, architecture;
};

struct Unit {
  enum Kind { kEntity, kArchitecture, kPackage, kPackageBody, kConfiguration, kContext };

  Kind kind;
  std::string name;
  std::string owner;  ///< The entity of an architecture or a configuration, or a body's package.
  std::size_t at;
  std::vector<Declaration> generics{}, ports{};
  std::vector<Reference> references{};

  [[nodiscard]] bool is_primary() const { return kind != kArchitecture && kind != kPackageBody; }
};

/// An `assert` or a `report` statement.
struct Check {
  std::size_t first_line, last_line;
  std::size_t at;
  bool has_condition;
  bool is_error;  ///< Not a note or a warning.
  std::string message;
};

struct Units {
  /// The text is in Latin-1, with line feeds.
  explicit Units(std::string source);

  std::string text;
  std::vector<Token> tokens;  ///< Without what `translate_off` hides.
  std::vector<Unit> all;
  std::set<std::string> libraries;
  std::map<std::string, Type> types;
  std::vector<Check> checks;
  std::size_t hidden_check = 0;  ///< The line of the first `assert` that `translate_off` hides.

  /// A space beyond either end.
  [[nodiscard]] const std::string& word(std::size_t index) const;
  /// The first token from `index` on that is one of the words and is outside any new parentheses,
  /// or else that closes the parenthesis that is open.
  [[nodiscard]] std::size_t find(std::size_t index,
                                 std::initializer_list<std::string_view> words) const;
};

}  // namespace glimu::vhdl
