// Text as people save it, and text made safe for wherever we write it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glimu {

/// Bytes in UTF-8, UTF-16, UTF-32 or Latin-1, with or without a byte-order mark and with any line
/// ending, as UTF-8 with line feeds.
std::string decode_text(std::string_view bytes);

/// Keeps what is valid UTF-8, and takes every other byte as Latin-1.
std::string as_utf8(std::string_view bytes);
/// The reverse, for those characters that Latin-1 has.
std::string as_latin1(std::string_view text);

/// Any bytes as valid UTF-8 from which they can be restored, for files that only we read.
std::string hide_stray_bytes(std::string_view bytes);
std::string restore_stray_bytes(std::string_view text);

/// As `as_utf8`, with no control characters but line feeds and tabs: the rest become U+FFFD.
std::string printable(std::string_view text);

/// Printable, and with a space for each line feed.
std::string on_one_line(std::string_view text);

/// Text for XML, SVG or HTML, as content or within double quotes.
std::string xml_escaped(std::string_view text);

/// One word of a shell command, as printable text.
std::string shell_quoted(std::string_view word);

/// A line, broken into lines of at most so many characters.
std::string wrapped(std::string_view text, std::size_t columns);

/// Whether a byte starts a UTF-8 character.
constexpr bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

/// The text between separators: one piece more than there are of those.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Without white space at either end.
std::string_view trimmed(std::string_view text);

/// 1234567 as "1,234,567".
std::string grouped(std::uint64_t number);

/// "1 pixel", "2,000 pixels".
std::string counted(std::uint64_t number, std::string_view noun);

/// "256 MiB".
std::string byte_size(std::uint64_t bytes);

/// The candidate that `word` is most likely a typo of, or nothing if none is close.
std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace glimu
