#include "design/aliases.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glimu::design {
namespace {

bool is_awkward(char character) {
  return character == ' ' || character == '\t' || character == '"';
}

}  // namespace

Path Aliases::of(const Path& path) {
  const std::string text = path;
  const auto last = std::find_if(text.rbegin(), text.rend(), is_awkward);
  if (last == text.rend()) return path;
  const Path target = text.substr(0, text.find('/', last.base() - text.begin()));

  const auto [entry, added] = links_.try_emplace(target);
  if (added) {
    if (!folder_) folder_.emplace(std::filesystem::temp_directory_path() / "glimu-");
    // It keeps the extension, and no link's name is the start of another's.
    std::string name = target.filename();
    std::ranges::replace_if(name, is_awkward, '_');
    entry->second = folder_->path / fmt::format("{}-{}", links_.size(), name);
    create_symlink(target, entry->second);
  }
  return entry->second.string() + text.substr(target.string().size());
}

std::string Aliases::undone(std::string text, bool c_strings) const {
  for (const auto& [target, link] : links_) {
    std::string real;
    for (const char character : target.string())
      real.append(c_strings && (character == '"' || character == '\\') ? "\\" : "") += character;
    const std::string& alias = link.native();
    for (std::size_t at = 0; (at = text.find(alias, at)) != std::string::npos; at += real.size())
      text.replace(at, alias.size(), real);
  }
  return text;
}

}  // namespace glimu::design
