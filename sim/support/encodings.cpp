#include "support/encodings.hpp"

#include <algorithm>
#include <array>

namespace glimu {
namespace {

bool is_surrogate(char32_t code) { return code >= 0xD800 && code < 0xE000; }

// The length of the UTF-8 character that starts `text`, or 0 if it is not valid.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xC0 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (length == 0 || lead > 0xF4 || text.size() < length) return 0;
  char32_t code = lead & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (starts_character(byte)) return 0;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  const bool forbidden = code > 0x10FFFF || is_surrogate(code) || code == 0xFFFE || code == 0xFFFF;
  return code < kSmallest[length] || forbidden ? 0 : length;
}

// Private-use characters from here on stand for bytes that are not valid UTF-8.
constexpr char32_t kStrayBytes = 0x10FE00;

std::string from_units(std::string_view bytes, std::size_t unit_bytes, bool big_endian) {
  const auto unit_at = [&](std::size_t offset) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes; ++i) {
      const char byte = bytes[offset + (big_endian ? i : unit_bytes - 1 - i)];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    return unit;
  };
  std::string text;
  for (std::size_t at = 0; at + unit_bytes <= bytes.size(); at += unit_bytes) {
    char32_t code = unit_at(at);
    if (code >> 10 == 0xD800 >> 10 && at + 2 * unit_bytes <= bytes.size() &&
        unit_at(at + unit_bytes) >> 10 == 0xDC00 >> 10) {
      at += unit_bytes;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(at) & 0x3FF));
    }
    append_utf8(text, code);
  }
  if (bytes.size() % unit_bytes != 0) append_utf8(text, kReplacementCharacter);
  return text;
}

// Without a byte-order mark, UTF-16 and UTF-32 show by the zero bytes of an ASCII first character.
std::string to_utf8(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto zero_at = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero_at(2) && zero_at(3) && !zero_at(0)) return from_units(bytes, 4, false);
  if (zero_at(0) && zero_at(1)) return from_units(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE"sv) || zero_at(1)) return from_units(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF"sv) || zero_at(0)) return from_units(bytes, 2, true);
  return as_utf8(bytes);
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  if (code > 0x10FFFF || is_surrogate(code)) code = kReplacementCharacter;
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> kLead{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[tail] | code >> 6 * tail);
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

std::string with_stray_bytes(std::string_view bytes,
                             const std::function<void(std::string&, unsigned char)>& other) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    if (length == 0) other(text, static_cast<unsigned char>(bytes[0]));
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

bool needs_decoding(std::string_view bytes) {
  constexpr std::size_t kNowhere = std::string_view::npos;
  return bytes.substr(0, 8).find('\0') != kNowhere ||
         (bytes.find('\n') == kNowhere && bytes.find('\r') != kNowhere);
}

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  std::string text = to_utf8(bytes);
  std::size_t kept = 0;
  for (std::size_t i = text.starts_with(kMark) ? kMark.size() : 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

std::string as_utf8(std::string_view bytes) { return with_stray_bytes(bytes, append_utf8); }

std::string as_latin1(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool fits = (text[i] == '\xC2' || text[i] == '\xC3') && i + 1 < text.size();
    bytes += fits ? static_cast<char>(text[i] << 6 | (text[i + 1] & 0x3F)) : text[i];
    i += fits ? 1 : 0;
  }
  return bytes;
}

std::string hide_stray_bytes(std::string_view bytes) {
  return with_stray_bytes(
      bytes, [](std::string& text, unsigned byte) { append_utf8(text, kStrayBytes + byte); });
}

std::string restore_stray_bytes(std::string_view text) {
  std::string bytes;
  for (; !text.empty(); text.remove_prefix(1)) {
    const bool hidden =
        text.size() >= 4 && (text.starts_with("\xF4\x8F\xBA") || text.starts_with("\xF4\x8F\xBB"));
    bytes += hidden ? static_cast<char>(text[2] << 6 | (text[3] & 0x3F)) : text[0];
    text.remove_prefix(hidden ? 3 : 0);
  }
  return bytes;
}

}  // namespace glimu
