#include "vhdl/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace glimu::vhdl {
namespace {

// In these texts, @ stands for `ieee.numeric_std.`, so that no name of the user's gets in the way.
constexpr std::array kComparisons{"=", "/=", "<", "<=", ">", ">="};

struct Vector {
  const char *type, *integer;
  int integer_bits;
};
constexpr std::array kVectors{Vector{"unsigned", "natural", 31}, Vector{"signed", "integer", 32}};

// GHDL drops the sign bit when it shortens a number.
constexpr const char* kResize = R"(
function resize(arg : @signed; new_size : natural) return @signed is
  variable v : @signed(arg'length - 1 downto 0);
  variable r : @signed(new_size - 1 downto 0);
begin
  if new_size = 0 or new_size >= arg'length then return @resize(arg, new_size); end if;
  v := arg; r := v(new_size - 1 downto 0); r(new_size - 1) := v(v'left);
  return r;
end;
alias glimu_cut is resize[@signed, natural return @signed];
alias glimu_cut is @resize[@unsigned, natural return @unsigned];)";

// GHDL exchanges the operands.
constexpr const char* kSubtraction = R"(
function "-"(l : integer; r : @signed) return @signed is begin
  return @"-"(@to_signed(l, r'length), r);
end;)";

// GHDL shifts in zeros once the count reaches the length.
constexpr const char* kRotation = R"(
function rotate_{1}(arg : @{0}; count : natural) return @{0} is begin
  if arg'length = 0 then return arg; end if;
  return @{0}(@"or"(@shift_{1}(@unsigned(arg), count mod arg'length),
                    @shift_{2}(@unsigned(arg), arg'length - count mod arg'length)));
end;)";

// GHDL cuts an integer to the length of the other operand, so that `four_bits = 16` can be true.
constexpr const char* kWithInteger = R"(
function "{0}"(l : {1}; r : {2}) return {3} is begin return {4}; end;
function "{0}"(l : {2}; r : {1}) return {3} is begin return {5}; end;)";

constexpr const char* kSynopsysSubtraction = R"(
function "-"(l : integer; r : ieee.std_logic_1164.std_logic_vector)
  return ieee.std_logic_1164.std_logic_vector is begin
  return ieee.std_logic_1164.std_logic_vector(@"-"(@to_signed(l, r'length), @signed(r)));
end;)";

std::string numeric_operators(const Vector& vector) {
  const std::string type = fmt::format("@{}", vector.type);
  const auto both_ways = [&](const char* name, const std::string& result, const char* body) {
    const auto whole = [&](const char* integer) {
      return fmt::format("@to_{}({}, {})", vector.type, integer, vector.integer_bits);
    };
    const auto filled = [&](const std::string& left, const std::string& right, const char* side) {
      return fmt::format(fmt::runtime(body), name, left, right, side);
    };
    return fmt::format(kWithInteger, name, type, vector.integer, result,
                       filled("l", whole("r"), "l"), filled(whole("l"), "r", "r"));
  };
  std::string text = fmt::format(kRotation, vector.type, "left", "right") +
                     fmt::format(kRotation, vector.type, "right", "left");
  for (const char* name : kComparisons) text += both_ways(name, "boolean", R"(@"{0}"({1}, {2}))");
  for (const char* name : {"/", "mod", "rem"})
    text += both_ways(name, type, R"(glimu_cut(@"{0}"({1}, {2}), {3}'length))");
  // Here it is the other way round: the standard cuts the integer, and GHDL does not.
  return text + fmt::format(kWithInteger, "*", type, vector.integer, type,
                            fmt::format(R"(@"*"(l, @to_{}(r, l'length)))", vector.type),
                            fmt::format(R"(@"*"(@to_{}(l, r'length), r))", vector.type));
}

// Synopsys compares with one bit more than the vector has.
std::string synopsys_comparisons(const char* type) {
  std::string text;
  for (const char* name : kComparisons) {
    text += fmt::format(kWithInteger, name, type, "integer", "boolean",
                        fmt::format(R"(@"{}"({}, @to_signed(r, l'length + 1)))", name,
                                    "@signed(@resize(@unsigned(l), l'length + 1))"),
                        fmt::format(R"(@"{}"(@to_signed(l, r'length + 1), {}))", name,
                                    "@signed(@resize(@unsigned(r), r'length + 1))"));
  }
  return text;
}

std::string unsigned_vector_comparisons() {
  std::string text;
  for (const char* name : kComparisons) {
    text += fmt::format(kWithInteger, name, "ieee.std_logic_1164.std_ulogic_vector", "natural",
                        "boolean", fmt::format(R"(@"{}"(@unsigned(l), @to_unsigned(r, 31)))", name),
                        fmt::format(R"(@"{}"(@to_unsigned(l, 31), @unsigned(r)))", name));
  }
  return text;
}

}  // namespace

std::string mended_operators(const std::set<std::string>& packages) {
  std::string text;
  if (packages.contains("numeric_std") || packages.contains("ieee_std_context")) {
    (text += kResize) += kSubtraction;
    for (const Vector& vector : kVectors) text += numeric_operators(vector);
  }
  if (packages.contains("numeric_std_unsigned")) text += unsigned_vector_comparisons();
  if (packages.contains("std_logic_signed")) text += kSynopsysSubtraction;
  if (packages.contains("std_logic_unsigned"))
    text += synopsys_comparisons("ieee.std_logic_1164.std_logic_vector");
  if (packages.contains("std_logic_arith"))
    text += synopsys_comparisons("ieee.std_logic_arith.unsigned");
  std::string line;
  for (const char letter : text)
    line += letter == '@' ? "ieee.numeric_std." : std::string(1, letter == '\n' ? ' ' : letter);
  return line;
}

}  // namespace glimu::vhdl
