// Converts text from the encodings that users save it in to UTF-8.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace glimu {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

/// Whether a byte starts a UTF-8 character.
constexpr bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

void append_utf8(std::string& text, char32_t code);

/// Keeps what is valid UTF-8, and lets `other` add something for every other byte.
std::string with_stray_bytes(std::string_view bytes,
                             const std::function<void(std::string&, unsigned char)>& other);

/// Bytes in UTF-8, UTF-16, UTF-32 or Latin-1, with or without a byte-order mark and with any line
/// ending, as UTF-8 with line feeds.
std::string decode_text(std::string_view bytes);

/// Whether a tool that reads bytes would misread the text: UTF-16, UTF-32, or lines that end in CR.
bool needs_decoding(std::string_view bytes);

/// Keeps what is valid UTF-8, and takes every other byte as Latin-1.
std::string as_utf8(std::string_view bytes);
/// The reverse, for those characters that Latin-1 has.
std::string as_latin1(std::string_view text);

/// Any bytes as valid UTF-8 from which they can be restored, for files that only we read.
std::string hide_stray_bytes(std::string_view bytes);
std::string restore_stray_bytes(std::string_view text);

}  // namespace glimu
