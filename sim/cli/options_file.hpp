// --options FILE.toml: a command's options, kept in a file.
#pragma once

#include "support/workshop.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace glimu::cli {

/// It refers to the app's options, which must outlive it.
class OptionsFiles {
 public:
  /// One value of an option, or of the command's positional argument.
  struct Entry {
    const CLI::Option* option;
    std::string value;
    std::string place{};  ///< "unit.toml:3:8".
  };

  static void add_option(CLI::App& command);

  /// Adds its files' options to a command line, which starts with the command's name. Throws
  /// InputError with the file, the line and the column, but adds the well-formed options first.
  /// With `has_program`, one has been typed that is not among the words.
  void expand(const CLI::App& app, Words& words, bool has_program);

  /// Puts the place in a file before each line of a message that is about one of its options.
  [[nodiscard]] std::string with_places(std::string_view message) const;

 private:
  std::vector<Entry> entries_;
};

}  // namespace glimu::cli
