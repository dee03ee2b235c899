// One run of Verilator, and its messages.
#pragma once

#include <functional>

#include "sources/design.hpp"
#include "sources/digest.hpp"
#include "support/workshop.hpp"

namespace glimu::design {

inline constexpr std::size_t kMaxSourceBytes = 256 << 20;

/// An error or a warning.
struct Message {
  std::string kind;  ///< "Error", "Warning-MODDUP" and so on.
  Path file;         ///< Absolute, or empty.
  std::size_t line;
  std::string text;
  std::string details;  ///< The lines that follow.
  Path other_file;      ///< The file of an earlier declaration.

  [[nodiscard]] bool is_error() const { return kind.starts_with("Error"); }
  /// What the text is about: the name in quotes, or else after the colon.
  [[nodiscard]] std::string subject() const;
};

struct Verilation {
  bool succeeded;
  std::string log;
  std::vector<Message> messages;
  /// With an editor, in the order of reading. Without one, a failed run has none.
  std::vector<Source> sources;
  /// The run must be repeated with an editor: a file name was truncated, or a file has changed.
  bool is_unreliable = false;

  /// Visits every error that contains `sign`. Returns whether the visitor returned true for any.
  bool any_error(std::string_view sign,
                 const std::function<bool(const Message&)>& visit = {}) const;
};

/// Gives the text that Verilator is to see of a file.
using Editor = std::function<std::string(const Path& file, std::string text)>;

/// Writes the C++ into the workshop's folder `cc`. An editor costs a millisecond for each file.
Verilation verilate(const Workshop& workshop, const Design& design, const Words& arguments,
                    const Editor& editor);

}  // namespace glimu::design
