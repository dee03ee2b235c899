// Words, lines and numbers in text.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glimu {

/// A line, broken into lines of at most so many characters.
std::string wrapped(std::string_view text, std::size_t columns);

/// The pieces between separators, including empty ones.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Whether a character can be part of a name in C.
bool in_word(unsigned char letter);

/// The longest prefix that consists of such characters.
std::string_view first_word(std::string_view text);

/// Without white space at either end.
std::string_view trimmed(std::string_view text);

/// In ASCII's lower case.
std::string lower_case(std::string_view text);

/// The integer that all of `text` spells, if the type can hold it.
template <typename Integer = std::int64_t>
std::optional<Integer> integer_in(std::string_view text, int base = 10) {
  Integer value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base);
  return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

/// Reads 12, 0xC, 4'hC, 'b1100 or '0.
std::optional<std::uint64_t> verilog_number(std::string_view text);

/// 1234567 as "1,234,567".
std::string grouped(std::uint64_t number);

/// "1 pixel", "2,000 pixels".
std::string counted(std::uint64_t number, std::string_view noun);

/// "256 MiB".
std::string byte_size(std::uint64_t bytes);

/// The candidate that `word` is most likely a typo of, or nothing if none is close.
std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace glimu
