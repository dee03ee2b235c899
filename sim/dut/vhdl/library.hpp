// A design's VHDL files, which are all one library, and the ones that an entity needs.
#pragma once

#include <deque>

#include "support/files.hpp"
#include "vhdl/units.hpp"

namespace glimu::vhdl {

/// By its extension.
bool is_vhdl(const Path& file);

struct File {
  static constexpr int kNamed = -1;

  Path path;
  int depth;  ///< Below the folder that it was found in, or `kNamed`.
  std::string bytes;
  Units units;
};

class Library {
 public:
  struct Entry {
    const File* file;
    const Unit* unit;
  };

  struct Selection {
    Entry top;
    std::vector<const File*> files;  ///< In an order for GHDL.
    std::vector<std::string> warnings;
  };

  /// A file that is there already is ignored, whatever its path.
  void add(const Path& path, int depth, std::string bytes);

  [[nodiscard]] const std::deque<File>& files() const { return files_; }
  [[nodiscard]] bool has_unit(const std::string& name) const { return primaries_.contains(name); }
  /// In any case.
  [[nodiscard]] bool has_entity(std::string_view name) const;
  /// Whether a library's name stands for this one.
  [[nodiscard]] bool is_called(const std::string& name) const;
  /// The files that were named, and those that an entity reaches. Throws InputError if two
  /// definitions are equally good.
  [[nodiscard]] Selection select(std::string_view entity) const;

 private:
  using Entries = std::vector<Entry>;

  [[nodiscard]] Entries architectures(const std::string& entity, const std::string& name,
                                      Selection& selection) const;

  std::deque<File> files_;
  std::set<Path> identities_;
  std::map<std::string, Entries> primaries_, secondaries_;  // the latter by their owners
  std::set<std::string> library_names_{"work"};
};

/// Follows subtypes to the type that they stand for.
Type base_type(Type type, const std::vector<const File*>& files);

}  // namespace glimu::vhdl
