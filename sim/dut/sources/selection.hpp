// Chooses and orders the files for Verilator, when they can't be passed on as the user gave them.
#pragma once

#include "sources/arguments.hpp"
#include "sources/folders.hpp"
#include "sources/outline.hpp"

namespace glimu::design {

/// The same for every path to a file.
Path identity_of(const Path& file);

/// Resolves a name from the current folder or on the search path. Empty if it is not found.
Path locate(const Design& design, const Arguments& arguments, const std::string& name);

/// Empty for a file that can't be read, which matters only if Verilator is to read it.
std::string source_text(const Path& file);

/// Reads each file once.
class Outlines {
 public:
  Outline& of(const Path& file);

 private:
  std::map<Path, Outline> known_;
};

/// It starts with the files that were named, in their order, and with none from a folder. Each
/// function that returns a bool says whether it has changed that.
class Selection {
 public:
  Selection(const Design& design, const Arguments& arguments, Folders& folders, Outlines& outlines);

  /// Adds the file of a module or a package, and the files that it certainly needs. Throws
  /// InputError if two files are equally good matches.
  bool reach(const std::string& unit);
  /// Likewise for one that Verilator misses, which may also be in a header that a file includes.
  bool provide_unit(const std::string& name);
  /// Orders a package, and the others that a file certainly needs, before that file.
  bool provide_package(const std::string& name, const Path& user);
  bool provide_macro(const std::string& name, const Path& user);
  /// Likewise the file without modules that declares a type, a parameter or a function.
  bool provide_declaration(std::string_view name, const Path& user);
  /// Adds what the folders have for the files that Verilator has read: files of macros, and modules
  /// that it has found elsewhere.
  bool follow(const std::vector<Source>& sources);
  bool read_each_file_once(const std::vector<Source>& sources);

  /// The files in the folders that bind something into the design.
  std::vector<Path> binders(const std::vector<Source>& sources);
  /// It and all that it needs come last, so that their macros don't change the design.
  void take_binder(const Path& file);
  void leave_out(const Path& binder, const std::string& reason);

  /// Whether Verilator is given the file.
  [[nodiscard]] bool gives(const Path& file) const {
    return has(file) && files_[find(file)].turn < kNever;
  }
  /// Whether the choice may depend on what headers say.
  [[nodiscard]] bool has_loose_files() const { return has_wrappers_ || !macro_files_.empty(); }
  /// The modules whose files mention a word.
  [[nodiscard]] Words modules_with(std::string_view word) const;

  struct Order {
    Words files, warnings;
  };
  [[nodiscard]] Order order() const;

 private:
  static constexpr std::size_t kNone = SIZE_MAX;
  static constexpr int kNamed = -1;
  enum Turn { kFirst, kInPlace, kLast, kNever, kDropped };

  struct File {
    std::string word;  // for Verilator
    Path path;
    int depth;
    bool is_testbench;
    Outline* outline;
    Turn turn;
    std::map<std::size_t, std::string> before{};  // files that must come first, and what they give
    std::string warning{};
  };

  void merge_includes(const File& file, Folders& folders);
  void add(std::string word, const Folders::File& file);
  [[nodiscard]] std::size_t find(const Path& file) const;
  [[nodiscard]] bool has(const Path& file) const { return find(file) != kNone; }
  void unwrap(const std::string& unit);
  bool take(std::size_t file, Turn turn);
  bool put_before(std::size_t file, const Path& user, const std::string& what);
  bool take_macro_file(std::size_t index, const std::string& macro, const Path& user, bool needed);

  Outlines* outlines_;
  std::vector<File> files_;
  std::map<Path, std::size_t> by_path_;
  std::map<std::string, std::vector<std::size_t>, std::less<>> units_, wrapped_units_, macro_files_,
      declarations_;
  std::set<std::string> reached_;
  Words warnings_;
  bool has_wrappers_ = false;
  bool design_is_complete_ = false;
};

}  // namespace glimu::design
