#include "vhdl/generics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

struct Number {
  std::string bits;  // the highest first
  bool is_negative = false;

  // Nothing if that would lose a bit.
  [[nodiscard]] std::optional<std::string> resized(std::size_t width) const {
    const char sign = is_negative ? '1' : '0';
    if (width >= bits.size()) return std::string(width - bits.size(), sign) + bits;
    if (bits.find_first_not_of(sign) < bits.size() - width) return {};
    return bits.substr(bits.size() - width);
  }

  [[nodiscard]] std::string as_text() const {
    const std::string bytes = *resized((bits.size() + 7) / 8 * 8);
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 8)
      text += static_cast<char>(std::stoi(bytes.substr(at, 8), nullptr, 2));
    std::erase(text, '\0');
    return text;
  }
};

// 12, -3, 0x1F, 8'hF0 or 4'sb1010.
std::optional<Number> number_in(std::string_view spelled) {
  std::string text = lower_case(spelled);
  std::erase(text, '_');
  if (text.starts_with("0x")) text.replace(0, 2, "'h");
  if (text.find('\'') == std::string::npos) text.insert(0, "'d");
  const std::size_t tick = text.find('\'');
  const bool is_signed = text[tick + 1] == 's';
  const std::size_t start = tick + (is_signed ? 3 : 2);
  const std::int64_t size = tick == 0 ? 32 : integer_in(text.substr(0, tick)).value_or(0);
  if (start >= text.size() || size <= 0 || size > 1 << 16) return {};
  Number number;
  if (const char base = text[start - 1]; base == 'd') {
    const auto value = integer_in(text.substr(start));
    if (!value) return {};
    number = {fmt::format("{:064b}", static_cast<std::uint64_t>(*value)), *value < 0};
  } else {
    const int bits = base == 'b' ? 1 : base == 'o' ? 3 : base == 'h' ? 4 : 0;
    for (std::size_t i = start; i < text.size(); ++i) {
      const auto digit = bits != 0 ? integer_in(text.substr(i, 1), 1 << bits) : std::nullopt;
      if (!digit) return {};
      number.bits += fmt::format("{:0{}b}", *digit, bits);
    }
  }
  number.bits = number.resized(size).value_or(number.bits);
  number.is_negative |= is_signed && number.bits[0] == '1';
  return number;
}

}  // namespace

std::optional<std::string> generic_value(const Type& type, std::string_view value) {
  const auto is = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::count(marks, type.mark) != 0;
  };
  const bool is_quoted = value.size() > 1 && value.starts_with('"') && value.ends_with('"');
  const std::optional<Number> number = number_in(value);
  // GHDL does not check the length, and takes other bits if it is wrong.
  if (is({"std_logic_vector", "std_ulogic_vector", "bit_vector", "unsigned", "signed"})) {
    if (!number || (type.has_range && type.width == 0)) return {};
    return number->resized(type.has_range ? type.width : number->bits.size());
  }
  if (is({"array"}) || (is({"string"}) && type.has_range)) return {};
  if (is_quoted) return std::string(value.substr(1, value.size() - 2));
  if (!number || (is({"string"}) && value.find('\'') == std::string_view::npos))
    return std::string(value);
  if (is({"integer", "natural", "positive", "range"})) {
    const auto bits = number->resized(62);
    if (!bits) return {};
    return std::to_string(*integer_in(*bits, 2) - (number->is_negative ? 1LL << 62 : 0));
  }
  const auto bit = number->resized(1);
  if (is({"std_logic", "std_ulogic", "bit"})) return bit ? std::optional('\'' + *bit + '\'') : bit;
  if (is({"boolean"}) && bit) return *bit == "1" ? "true" : "false";
  // Verilog's strings are numbers. Here they also stand for `true` and other enumeration values.
  const std::string text = number->as_text();
  const bool is_name = std::isalpha(static_cast<unsigned char>(text[0])) != 0;
  if (is({"string"}) || (is({"boolean", "("}) && is_name)) return text;
  return {};
}

}  // namespace glimu::vhdl
