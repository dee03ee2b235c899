#include "design/source_tree.hpp"

#include <algorithm>
#include <regex>

#include "design/design.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"

namespace glimu::design {
namespace {

namespace fs = std::filesystem;

bool is_verilog(const Path& path) { return path.extension() == ".v" || path.extension() == ".sv"; }

// Lists name their headers too, and Verilator's own settings.
bool may_be_named(const Path& path) {
  const Words extensions{".v", ".sv", ".vh", ".svh", ".vlt", ".V", ".SV", ".vg", ".svi", ".h"};
  return std::ranges::count(extensions, path.extension().string()) != 0;
}

bool looks_aside(const SourceFile& file, const Path& folder) {
  static const std::regex bench(R"((^|[/_])(tb|tests?|(test)?bench(es)?|sim|verif|dv|uvm)[/_.])",
                                std::regex::icase);
  const Outline& outline = file.outline;
  return std::regex_search(file.path.lexically_relative(folder).string(), bench) ||
         outline.words.contains("endclass") || outline.expanded.contains("protected") ||
         outline.words.contains("begin_protected") ||
         (file.wide_characters && outline.words.size() < 2);
}

std::vector<Path> entries_of(const Path& folder) {
  std::error_code error;
  std::vector<Path> entries(fs::directory_iterator(folder, error), {});
  if (error) throw InputError("{}: cannot read: {}", folder.string(), error.message());
  std::erase_if(entries,
                [](const Path& path) { return path.filename().string().starts_with('.'); });
  std::ranges::sort(entries);
  return entries;
}

}  // namespace

bool differ(const Path& one, const Path& other) {
  std::error_code ignored;
  return is_regular_file(one, ignored) &&
         read_start(one, kMaxSourceBytes) != read_start(other, kMaxSourceBytes);
}

SourceTree::SourceTree(const Listing& listing, Path base) : base_(std::move(base)) {
  for (const Path& source : listing.sources) {
    if (!exists(source)) throw InputError("{}: there is no such file or folder", source.string());
    if (is_directory(source)) {
      add_folder(source);
    } else if (may_be_named(source) && is_regular_file(source)) {
      add(source, SourceFile::kNamed).depth = SourceFile::kNamed;
    } else {
      throw InputError("{}: a source is a .v or .sv file, a folder, or a .f list", source.string());
    }
  }
  // Included files join the end of the list as they are found.
  for (std::size_t next = 0; next < files.size(); ++next) {  // NOLINT(modernize-loop-convert)
    for (const std::string& name : files[next].outline.includes)
      find_include(files[next], name, listing.includes);
  }
}

void SourceTree::add_folder(const Path& folder) {
  folders.push_back(folder);
  bool has_verilog = false;
  std::set<Path> seen;  // links can lead round in a circle
  std::deque<std::pair<Path, int>> waiting{{folder, 0}};
  for (; !waiting.empty(); waiting.pop_front()) {
    const auto& [next, depth] = waiting.front();
    if (!seen.insert(canonical(next)).second) continue;
    for (const Path& entry : entries_of(next)) {
      std::error_code broken_link;
      if (is_directory(entry, broken_link)) waiting.emplace_back(entry, depth + 1);
      if (!is_regular_file(entry, broken_link)) continue;
      by_name_.emplace(entry.filename(), entry);
      if (!is_verilog(entry)) continue;
      SourceFile& file = add(entry, depth);
      file.aside = looks_aside(file, folder);
      has_verilog = true;
    }
  }
  if (!has_verilog) throw InputError("{}: there are no .v or .sv files there", folder.string());
}

SourceFile& SourceTree::add(const Path& path, int depth) {
  SourceFile*& file = by_real_path_[canonical(path)];
  if (file != nullptr) return *file;
  const std::string bytes = read_file(path, kMaxSourceBytes);
  file = &files.emplace_back(SourceFile{path, depth, outline_of(decode_text(bytes)),
                                        bytes.substr(0, 8).find('\0') != std::string::npos});
  return *file;
}

// One that is nowhere is left to Verilator, which knows whether its `ifdef` is taken.
void SourceTree::find_include(SourceFile& file, const std::string& name,
                              const std::vector<Path>& searched) {
  const auto found_in = [&](const Path& folder, bool known_to_verilator) {
    std::error_code ignored;
    if (!is_regular_file(folder / name, ignored)) return false;
    SourceFile& header = add(tidied(folder / name), SourceFile::kIncludedOnly);
    header.included = true;
    file.includes.push_back({name, &header, known_to_verilator ? Path() : folder});
    return true;
  };
  for (const Path& folder : searched) {
    if (found_in(folder, true)) return;
  }
  if (found_in(base_, true) || found_in(file.path.parent_path(), true)) return;
  const auto [first, last] = by_name_.equal_range(Path(name).filename());
  const std::size_t known = file.includes.size();
  for (auto candidate = first; candidate != last; ++candidate) {
    Path folder = candidate->second;
    for ([[maybe_unused]] const Path& part : Path(name)) folder = folder.parent_path();
    if (file.includes.size() == known) {
      found_in(folder, false);
    } else if (differ(folder / name, file.includes.back().file->path)) {
      file.includes.back().rival = folder / name;
    }
  }
}

}  // namespace glimu::design
