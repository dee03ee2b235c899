// The Verilog files that a listing leads to, each with its outline.
#pragma once

#include <deque>
#include <map>

#include "design/file_list.hpp"
#include "design/outline.hpp"

namespace glimu::design {

inline constexpr std::size_t kMaxSourceBytes = 256 << 20;

struct SourceFile {
  /// Of a file that was named, and of one that is only there to be included.
  static constexpr int kNamed = -1, kIncludedOnly = -2;

  Path path;
  int depth;  ///< The subfolders between it and the folder that was named.
  Outline outline;
  bool wide_characters;  ///< It is in UTF-16 or UTF-32, which Verilator can't read.

  struct Include {
    std::string name;
    SourceFile* file;
    Path folder;   ///< Where Verilator must be told to look, if it would not find it.
    Path rival{};  ///< Another file that the name may mean.
  };
  std::vector<Include> includes{};
  bool included = false;
  /// It is in a folder, and looks like a testbench's or a vendor's. It is taken only for a module
  /// or package that the design names.
  bool aside = false;
};

/// Whether the first is a file, and has other contents than the second.
bool differ(const Path& one, const Path& other);

class SourceTree {
 public:
  /// Throws InputError for a source that is missing, or is not Verilog.
  SourceTree(const Listing& listing, Path base);

  std::deque<SourceFile> files;  ///< As they were named, and in a folder by depth and then by name.
  std::vector<Path> folders;     ///< Those that were named.

 private:
  void add_folder(const Path& folder);
  SourceFile& add(const Path& path, int depth);
  void find_include(SourceFile& file, const std::string& name, const std::vector<Path>& searched);

  Path base_;
  std::map<Path, SourceFile*> by_real_path_;
  std::multimap<Path, Path> by_name_;  // every file in the folders, Verilog or not
};

}  // namespace glimu::design
