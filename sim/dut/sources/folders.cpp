#include "sources/folders.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "sources/design.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "vhdl/library.hpp"

namespace glimu::design {
namespace {

// Decided by the words of the path, split at slashes, underscores and dots.
bool is_in_testbench(std::string path) {
  constexpr auto kWords =
      std::to_array<std::string_view>({"tb", "test", "tests", "bench", "benches", "testbench",
                                       "testbenches", "sim", "verif", "dv", "uvm"});
  std::ranges::transform(path, path.begin(), [](unsigned char letter) {
    return letter == '_' || letter == '.' ? '/' : std::tolower(letter);
  });
  const std::vector<std::string_view> words = split(path, '/');
  return std::ranges::find_first_of(words, kWords) != words.end();
}

}  // namespace

std::vector<Folders::File> Folders::add(const Path& folder) {
  std::vector<File> files;
  std::set<Path> seen;  // symbolic links can form a cycle
  for (std::deque<std::pair<Path, int>> waiting{{folder, 0}}; !waiting.empty();
       waiting.pop_front()) {
    const auto& [next, depth] = waiting.front();
    if (!seen.insert(canonical(next)).second) continue;
    std::error_code error;
    const std::set<Path> entries(std::filesystem::directory_iterator(next, error), {});
    if (error && depth == 0)
      throw InputError("{}: cannot read: {}", next.string(), error.message());
    for (const Path& entry : entries) {
      if (entry.filename().string().starts_with('.')) continue;
      if (is_directory(entry, error)) waiting.emplace_back(entry, depth + 1);
      if (!is_regular_file(entry, error)) continue;
      by_name_[entry.filename()].insert(entry);
      if (entry.extension() == ".v" || entry.extension() == ".sv" || vhdl::is_vhdl(entry))
        files.push_back({entry, depth, is_in_testbench(entry.lexically_relative(folder))});
    }
  }
  if (files.empty())
    throw InputError("{}: there are no .v, .sv, .vhd or .vhdl files there", folder.string());
  return files;
}

Folders::Header Folders::header_for(const Path& user, const std::string& name) {
  std::error_code ignored;
  if (is_regular_file(user.parent_path() / name, ignored))
    return {tidied(user.parent_path() / name)};
  const std::string ending = (Path("/") / name).lexically_normal();
  const std::set<std::string>& files = by_name_[Path(name).filename()];
  for (Path folder = user; folder.has_relative_path();) {
    folder = folder.parent_path();
    const auto [entry, is_new] = nearest_.try_emplace({folder, name});
    auto& [found, rival] = entry->second;
    const std::string start = folder / "";
    for (auto file = files.lower_bound(start);
         is_new && file != files.end() && file->starts_with(start); ++file) {
      if (!file->ends_with(ending)) continue;
      if (found.empty()) {
        found = *file;
      } else if (read_start(found, SIZE_MAX) != read_start(*file, SIZE_MAX)) {
        rival = *file;
        break;
      }
    }
    if (!found.empty()) return entry->second;
  }
  return {};
}

}  // namespace glimu::design
