#include "design/sources.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "design/source_tree.hpp"
#include "support/errors.hpp"

namespace glimu::design {
namespace {

using File = const SourceFile*;

Listing listing_of(const Design& design) {
  Listing listing;
  for (const std::string& folder : design.includes) {
    if (!is_directory(listing.includes.emplace_back(design.path_of(folder))))
      throw InputError("{}: there is no such folder to include from", folder);
  }
  for (const Path source : design.sources) {
    if (source.extension() == ".f") {
      read_file_list(design.path_of(source), design.base, listing);
    } else {
      listing.sources.push_back(design.path_of(source));
    }
  }
  for (const std::string& list : design.file_lists)
    read_file_list(design.path_of(list), design.base, listing);
  // The last definition counts, and so the command line's do.
  listing.defines.insert(listing.defines.end(), design.defines.begin(), design.defines.end());
  return listing;
}

// A file with all that it includes.
std::vector<File> parts_of(File file) {
  std::vector<File> parts{file};
  std::set<File> seen{file};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    for (const SourceFile::Include& include : parts[next]->includes) {
      if (seen.insert(include.file).second) parts.push_back(include.file);
    }
  }
  return parts;
}

class Chooser {
 public:
  explicit Chooser(const Design& design)
      : design_(design), result_{listing_of(design)}, tree_(result_.listing, design.base) {}

  Sources choose() {
    for (const SourceFile& file : tree_.files) {
      if (file.depth != SourceFile::kIncludedOnly) index(&file);
    }
    check_top();
    reach_everything();
    Listing& listing = result_.listing;
    listing.sources.clear();
    // A file of settings has no unit in it, and no other file says that it needs one.
    for (const bool settings : {true, false}) {
      for (const SourceFile& file : tree_.files) {
        if (needed_.contains(&file) && settings == (file.depth >= 0 && file.outline.units.empty()))
          put_in_order(&file);
      }
    }
    add_include_folders();
    warn_of_settings();
    return std::move(result_);
  }

 private:
  static bool is_aside(File file) { return file->aside && file->depth != SourceFile::kNamed; }

  // It matters only once the top reaches the unit.
  void report_doubles(const std::string& unit) {
    for (auto [twice, end] = doubles_.equal_range(unit); twice != end; ++twice) {
      const auto& [text, tied] = twice->second;
      if (tied) throw InputError("{}, at equal depth; name the files that you want", text);
      result_.warnings.push_back(text + "; the first is used");
    }
  }

  // Verilator looks in every such folder for every include, and before it looks beside the user.
  void add_include_folders() {
    std::vector<Path>& folders = result_.listing.includes;
    const std::vector<Path> given = folders;
    const auto shadowed_by = [&](const Path& folder) {
      return std::ranges::find_if(includes_, [&](const SourceFile::Include& include) {
        return differ(folder / include.name, include.file->path) &&
               std::ranges::none_of(
                   given, [&](const Path& first) { return exists(first / include.name); });
      });
    };
    for (const SourceFile::Include& include : includes_) {
      if (include.folder.empty() || std::ranges::count(folders, include.folder) != 0) continue;
      if (const auto other = shadowed_by(include.folder); other != includes_.end())
        ambiguous(*other, include.folder / other->name);
      folders.push_back(include.folder);
    }
    // These are for a name that a macro makes.
    for (const Path& folder : tree_.folders) {
      if (shadowed_by(folder) == includes_.end()) folders.push_back(folder);
    }
  }

  [[noreturn]] static void ambiguous(const SourceFile::Include& include, const Path& rival) {
    throw InputError("glimu: the include \"{}\" may be {} or {}; choose a folder with -I",
                     include.name, include.file->path.string(), rival.string());
  }

  // Nothing in the design asks for such a file, and yet it chooses what is built.
  void warn_of_settings() {
    Outline::Names tested;
    for (const File file : followed_) {
      for (const std::string& macro : file->outline.tested) {
        if (!file->outline.macros.contains(macro)) tested.insert(macro);
      }
    }
    for (const SourceFile& file : tree_.files) {
      if (file.depth < 0 || file.included || !file.outline.units.empty()) continue;
      for (const std::string& macro : file.outline.macros) {
        if (!tested.contains(macro)) continue;
        result_.warnings.push_back(fmt::format(
            "{} defines {}, which the design tests, and is {}", file.path.string(), macro,
            needed_.contains(&file) ? "read first" : "left out; name it to have it read"));
      }
    }
  }

  void index(File file) {
    for (const std::string& macro : file->outline.macros) {
      if (!is_aside(file)) macros_.emplace(macro, file);
    }
    for (const std::string& unit : file->outline.units) {
      const auto [entry, added] = units_.emplace(unit, file);
      if (added) continue;
      File& winner = entry->second;
      File loser = file;
      if (loser->depth < winner->depth) std::swap(winner, loser);
      const std::string twice = fmt::format("{} is defined in {} and in {}", unit,
                                            winner->path.string(), loser->path.string());
      doubles_.emplace(unit, Double{twice, winner->depth == loser->depth &&
                                               winner->depth != SourceFile::kNamed});
    }
  }

  // The top may also be in a library folder, or in an included file.
  void check_top() const {
    std::vector<std::string_view> names;
    for (const SourceFile& file : tree_.files)
      names.insert(names.end(), file.outline.units.begin(), file.outline.units.end());
    if (std::ranges::count(names, design_.top) != 0 || !result_.listing.libraries.empty() ||
        !result_.listing.library_files.empty())
      return;
    Words tops;
    for (const auto& [unit, file] : units_) {
      if (file->outline.words.contains("s_axis_tdata")) tops.push_back(unit);
    }
    throw InputError("glimu: the sources have no module {}; --top names another{}{}", design_.top,
                     tops.empty() ? "" : ", such as ", fmt::join(tops, " or "));
  }

  void need(File file) {
    if (needed_.insert(file).second) waiting_.push_back(file);
  }

  void need_units(const Outline::Names& words) {
    for (const std::string& word : words) {
      const auto unit = units_.find(word);
      if (unit == units_.end() || !reached_.insert(word).second) continue;
      report_doubles(word);
      need(unit->second);
    }
  }

  void reach_everything() {
    need_units({design_.top});
    for (const std::string& define : result_.listing.defines) need_units(outline_of(define).words);
    for (bool grown = true; grown;) {
      for (const SourceFile& file : tree_.files) {
        const Outline& outline = file.outline;
        const bool binds = std::ranges::any_of(
            outline.bound, [&](const std::string& unit) { return reached_.contains(unit); });
        if (file.depth == SourceFile::kNamed ||
            (!file.included &&
             (binds || (outline.units.empty() && outline.bound.empty() && !is_aside(&file))))) {
          need(&file);
        }
      }
      grown = !waiting_.empty();
      for (; !waiting_.empty(); waiting_.pop_front()) follow(waiting_.front());
    }
  }

  void follow(File file) {
    for (const File part : parts_of(file)) {
      if (part != file) inside_.insert(part);
      if (!followed_.insert(part).second) continue;
      need_units(part->outline.words);
      for (const SourceFile::Include& include : part->includes) note(include);
    }
    for (const File first : read_before(file)) need(first);
  }

  void note(const SourceFile::Include& include) {
    if (!include.rival.empty()) ambiguous(include, include.rival);
    includes_.push_back(include);
    result_.headers.push_back(include.file->path);
    if (include.file->wide_characters)
      result_.encoded.emplace_back(include.file->path, include.name);
  }

  // Those with its packages and its macros, and those that win over its own units.
  [[nodiscard]] std::vector<File> read_before(File file) const {
    const std::vector<File> parts = parts_of(file);
    std::vector<File> files;
    const auto add = [&](const auto& index, const std::string& name) {
      if (const auto entry = index.find(name); entry != index.end()) files.push_back(entry->second);
    };
    for (const File part : parts) {
      for (const std::string& name : part->outline.scopes) add(units_, name);
      for (const std::string& name : part->outline.units) add(units_, name);
      for (const std::string& name : part->outline.expanded) {
        // One that the file tests for may rightly be missing.
        if (!has_macro(parts, name) && !part->outline.tested.contains(name)) add(macros_, name);
      }
    }
    return files;
  }

  [[nodiscard]] bool has_macro(const std::vector<File>& parts, const std::string& name) const {
    return std::ranges::any_of(parts,
                               [&](File part) { return part->outline.macros.contains(name); }) ||
           std::ranges::any_of(result_.listing.defines, [&](const std::string& define) {
             return define.substr(0, define.find('=')) == name;
           });
  }

  // Depth first, with a stack of its own, since a chain of packages can be any length.
  void put_in_order(File first) {
    std::vector<std::pair<File, bool>> stack{{first, false}};
    while (!stack.empty()) {
      const auto [file, ready] = stack.back();
      stack.pop_back();
      if (ready && (file->depth == SourceFile::kNamed || !inside_.contains(file))) {
        result_.listing.sources.push_back(file->path);
        if (file->wide_characters) result_.encoded.emplace_back(file->path, "");
      }
      if (ready || !ordered_.insert(file).second) continue;
      stack.emplace_back(file, true);
      for (const File before : read_before(file)) stack.emplace_back(before, false);
    }
  }

  const Design& design_;
  Sources result_;
  SourceTree tree_;
  std::map<std::string, File> units_, macros_;
  struct Double {
    std::string text;
    bool tied;
  };
  std::multimap<std::string, Double> doubles_;
  std::vector<SourceFile::Include> includes_;
  std::set<std::string> reached_;
  std::set<File> needed_, followed_, ordered_;
  std::set<File> inside_;  // included by a file that is needed
  std::deque<File> waiting_;
};

}  // namespace

Sources sources_of(const Design& design) { return Chooser(design).choose(); }

}  // namespace glimu::design
