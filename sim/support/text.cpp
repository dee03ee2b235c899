#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

#include "support/encodings.hpp"

namespace glimu {
namespace {

// It gives up, and returns `limit`, once the distance can't be less.
std::size_t edit_distance(std::string_view from, std::string_view to, std::size_t limit) {
  if (std::max(from.size(), to.size()) - std::min(from.size(), to.size()) >= limit) return limit;
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(to[j - 1]));
      const std::size_t best = std::min({diagonal + (same ? 0 : 1), row[j] + 1, row[j - 1] + 1});
      diagonal = std::exchange(row[j], best);
    }
    if (std::ranges::min(row) >= limit) return limit;
  }
  return row.back();
}

}  // namespace

std::string wrapped(std::string_view text, std::size_t columns) {
  std::string result;
  std::size_t used = 0;
  for (const std::string_view word : split(text, ' ')) {
    const std::size_t length = std::ranges::count_if(word, starts_character);
    if (used != 0) {
      const bool fits = used + 1 + length <= columns;
      result += fits ? ' ' : '\n';
      used = fits ? used + 1 : 0;
    }
    for (const char byte : word) {
      if (starts_character(byte) && used++ == columns) {
        result += '\n';
        used = 1;
      }
      result += byte;
    }
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(text.substr(0, end));
  }
  return pieces;
}

bool in_word(unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; }

std::string_view first_word(std::string_view text) {
  return text.substr(0, std::ranges::find_if_not(text, in_word) - text.begin());
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return result;
}

std::optional<std::uint64_t> verilog_number(std::string_view text) {
  std::string digits = lower_case(text);
  std::erase(digits, '_');
  if (digits == "'0") return 0;
  std::size_t letter = digits.find_first_not_of("0123456789");
  int base = 10;
  if (letter != std::string::npos) {
    if (digits[letter] == '\'') {
      letter += digits[letter + 1] == 's' ? 2 : 1;
    } else if (letter != 1 || digits[0] != '0') {
      return std::nullopt;
    }
    const std::size_t radix = std::string_view("bodhx").find(digits[letter]);
    if (radix == std::string::npos) return std::nullopt;
    base = std::array{2, 8, 10, 16, 16}[radix];
    digits.erase(0, letter + 1);
  }
  return integer_in<std::uint64_t>(digits, base);
}

std::string grouped(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string byte_size(std::uint64_t bytes) {
  if (bytes >= 1U << 30) return fmt::format("{:.4g} GiB", static_cast<double>(bytes) / (1U << 30));
  if (bytes >= 1U << 20) return fmt::format("{:.4g} MiB", static_cast<double>(bytes) / (1U << 20));
  return counted(bytes, "byte");
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates) {
  constexpr std::size_t kLongestWord = 100;
  if (word.size() > kLongestWord) return {};
  std::string_view best;
  std::size_t best_distance = word.size() / 3 + 2;
  for (const std::string_view candidate : candidates) {
    const std::size_t distance = edit_distance(word, candidate, best_distance);
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

}  // namespace glimu
