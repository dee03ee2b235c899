// Escapes users' text for terminals, XML and shell commands.
#pragma once

#include <string>
#include <string_view>

namespace glimu {

/// As `as_utf8`, with no control characters but line feeds and tabs: the rest become U+FFFD.
std::string printable(std::string_view text);

/// Printable, and with a space for each line feed.
std::string on_one_line(std::string_view text);

/// Text for XML, SVG or HTML, as content or within double quotes.
std::string xml_escaped(std::string_view text);

/// One word of a shell command, as printable text.
std::string shell_quoted(std::string_view word);

}  // namespace glimu
