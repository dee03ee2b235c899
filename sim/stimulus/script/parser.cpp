#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <utility>

#include "gl/registry.hpp"
#include "glimu/config.hpp"
#include "requests/names.hpp"
#include "script/command.hpp"
#include "script/lexer.hpp"
#include "script/syntax.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"

namespace glimu::script {
namespace {

std::string abridged(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  return std::string(text.substr(0, kLongest)) + (text.size() > kLongest ? "..." : "");
}

Mistake unknown(const Token& name, std::string_view what, std::span<const std::string_view> known) {
  const std::string_view guess = nearest(name.text, known);
  return {name.offset,
          fmt::format("unknown {} '{}'{}", what, abridged(name.text),
                      guess.empty() ? "" : fmt::format("; did you mean '{}'?", guess))};
}

double value_of_name(const Token& name) {
  if (const auto value = gl::enum_value(name.text)) return *value;
  if (name.text == "NAN") return std::numeric_limits<double>::quiet_NaN();
  if (name.text == "INFINITY") return std::numeric_limits<double>::infinity();
  if (name.text.starts_with(kRegisterPrefix)) {
    if (const auto address = register_address(name.text.substr(kRegisterPrefix.size())))
      return *address;
  }
  throw unknown(name, "name", gl::enum_names());
}

class Parser {
 public:
  explicit Parser(Script& script) : script_(script), lexer_(script.source.text) {}

  void parse_script() {
    advance();
    while (token_.kind != Token::kEnd) {
      if (accept(";")) continue;
      if (token_.kind != Token::kName) throw expected("a GL call");
      const Token name = advance();
      if (name.text == "rules" || name.text == "config" || name.text == "seed") {
        parse_directive(name);
      } else {
        script_.calls.push_back(parse_call(name));
      }
    }
  }

 private:
  Token advance() {
    previous_end_ = token_.offset + token_.text.size();
    return std::exchange(token_, lexer_.next());
  }

  bool accept(std::string_view symbol) {
    if (!token_.is(symbol)) return false;
    advance();
    return true;
  }

  [[nodiscard]] Mistake expected(std::string_view what) const {
    if (token_.kind == Token::kEnd) {
      return {previous_end_, fmt::format("expected {}, but the script ends here", what)};
    }
    return {token_.offset, fmt::format("expected {}, not '{}'", what, abridged(token_.text))};
  }

  void expect(std::string_view symbol, std::string_view what) {
    if (!accept(symbol)) throw expected(what);
  }

  void parse_directive(const Token& name) {
    if (!script_.calls.empty()) {
      throw Mistake(name.offset, fmt::format("'{}' must come before the first call", name.text));
    }
    if (name.text == "seed") {
      script_.seed = parse_unsigned(parse_number());
    } else if (name.text == "rules") {
      script_.rules = gl::find_rules(token_.text);
      if (!script_.rules) throw expected("'man' or 'spec'");
      advance();
    } else {
      if (!find_config(token_.text)) throw expected("the name of a configuration");
      script_.config = advance().text;
      parse_parameters(name);
    }
  }

  // The NAME=VALUE pairs after a configuration's name.
  void parse_parameters(const Token& directive) {
    script_.parameters.clear();
    while (token_.kind == Token::kName && Lexer(lexer_).next().is("=")) {
      const Token name = advance();
      const ParameterRange* range = find_parameter(name.text);
      if (range == nullptr) {
        std::vector<std::string_view> known;
        for (const ParameterRange& other : parameter_ranges()) known.push_back(other.name);
        throw unknown(name, "parameter", known);
      }
      advance();
      const Token value = token_;
      const auto number = verilog_number(value.text);
      if (!number || !range->allows(*number)) throw Mistake(value.offset, range->rule());
      script_.parameters[std::string(name.text)] = *number;
      advance();
    }
    try {
      with_values(find_config(*script_.config).value(), script_.parameters);
    } catch (const std::invalid_argument& error) {
      throw Mistake(directive.offset, error.what());
    }
  }

  // Counts on from the previous call, so that a script on one long line does not take quadratic
  // time.
  unsigned column_of(Offset offset) {
    const Call* previous = script_.calls.empty() ? nullptr : &script_.calls.back();
    unsigned column = previous != nullptr ? previous->column : 1;
    for (Offset at = previous != nullptr ? previous->offset : 0; at < offset; ++at) {
      const char byte = script_.source.text[at];
      column = byte == '\n' ? 1 : column + (starts_character(byte) ? 1 : 0);
    }
    return column;
  }

  Call parse_call(const Token& name) {
    Call call{.command = find_command(name.text),
              .offset = name.offset,
              .line = name.line,
              .column = column_of(name.offset)};
    if (call.command == nullptr) {
      if (!gl::is_command(name.text)) throw unknown(name, "command", command_names());
      throw Mistake(name.offset,
                    fmt::format("{} is a GL command that glimu does not model", name.text));
    }
    expect("(", "'('");
    if (!token_.is(")")) {
      do call.arguments.push_back(parse_value());
      while (accept(","));
    }
    expect(")", "',' or ')'");
    call.end = previous_end_;
    if (accept("==")) call.expected = parse_value();
    check(call);
    return call;
  }

  Value parse_value() {
    const Offset offset = token_.offset;
    if (token_.kind == Token::kString) return {advance().unquoted(), offset};
    if (token_.text == "NULL") {
      advance();
      return {Null{}, offset};
    }
    if (token_.text == "file" || token_.text == "image") {
      const bool image = advance().text == "image";
      expect("(", "'('");
      if (token_.kind != Token::kString) throw expected("a path in double quotes");
      FileData file{image, advance().unquoted()};
      expect(")", "')'");
      return {std::move(file), offset};
    }
    List list;
    if (token_.is("{")) {
      list.size = parse_braces(list, 1);
    } else if (const Number number = parse_number(); token_.is("{")) {
      list.size = parse_repeat(list, number, 1);
    } else {
      return {number.value, offset};
    }
    return {std::move(list), offset};
  }

  struct Number {
    double value;
    Offset offset;
  };

  Number parse_term() {
    const Offset offset = token_.offset;
    const double sign = token_.is("-") ? -1 : 1;
    if (token_.is("-") || token_.is("+")) advance();
    if (token_.kind == Token::kNumber) return {sign * advance().number, offset};
    if (token_.kind == Token::kName) return {sign * value_of_name(advance()), offset};
    throw expected("a value");
  }

  static std::uint32_t parse_unsigned(Number number) {
    if (!is_integer_in(number.value, 0, std::numeric_limits<std::uint32_t>::max())) {
      throw Mistake(number.offset, "expected a whole number from 0 to 4294967295");
    }
    return static_cast<std::uint32_t>(number.value);
  }

  Number parse_number() {
    Number number = parse_term();
    while (accept("|")) number.value = parse_unsigned(number) | parse_unsigned(parse_term());
    return number;
  }

  static void check_size(double elements, Offset offset) {
    if (elements <= kMaxListElements) return;
    throw Mistake(offset, fmt::format("this repeats to more than the limit of {} elements",
                                      grouped(kMaxListElements)));
  }

  // These two return the number of elements that they added.
  std::uint64_t parse_braces(List& list, unsigned depth) {
    if (depth > kMaxNesting) {
      throw Mistake(token_.offset,
                    fmt::format("braces nest deeper than the limit of {}", kMaxNesting));
    }
    advance();
    std::uint64_t size = 0;
    while (!token_.is("}")) {
      const Offset offset = token_.offset;
      if (token_.is("{")) {
        size += parse_braces(list, depth + 1);
      } else if (token_.text == "_") {
        list.items.push_back({List::Item::kUntouched, advance().offset, 0});
        ++size;
      } else if (const Number number = parse_number(); token_.is("{")) {
        size += parse_repeat(list, number, depth + 1);
      } else {
        list.items.push_back({List::Item::kNumber, offset, number.value});
        ++size;
      }
      check_size(static_cast<double>(size), offset);
      if (!accept(",")) break;
    }
    expect("}", "',' or '}'");
    return size;
  }

  std::uint64_t parse_repeat(List& list, Number count, unsigned depth) {
    check_size(std::isnan(count.value) ? 0 : count.value, count.offset);
    const std::size_t start = list.items.size();
    list.items.push_back({List::Item::kRepeat, count.offset, count.value});
    const std::uint64_t size = parse_unsigned(count) * parse_braces(list, depth);
    check_size(static_cast<double>(size), count.offset);
    list.items.push_back({List::Item::kEndRepeat, count.offset, 0});
    if (size == 0) list.items.resize(start);
    return size;
  }

  Script& script_;
  Lexer lexer_;
  Token token_;
  Offset previous_end_ = 0;
};

}  // namespace

Script parse(Path path, std::string_view bytes) {
  Script script{.source = {std::move(path), {}}};
  try {
    script.source.text = decode_text(bytes);
    Parser(script).parse_script();
    return script;
  } catch (const Mistake& mistake) {
    throw InputError(script.source.diagnostic(mistake.offset, "error", mistake.what()));
  } catch (const std::bad_alloc&) {
    throw InputError("{}: not enough memory for this script; put large data in file()",
                     script.source.path.string());
  }
}

Script read_script(const Path& path) {
  protect_input(path);
  Script script = parse(path, read_file(path, kMaxScriptBytes));
  const auto protect = [&](const Value& value) {
    if (const auto* file = std::get_if<FileData>(&value.content))
      protect_input(file->find_in(path.parent_path()));
  };
  for (const Call& call : script.calls) {
    std::ranges::for_each(call.arguments, protect);
    if (call.expected) protect(*call.expected);
  }
  return script;
}

}  // namespace glimu::script
