#include "design/stamp.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/outputs.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

std::string digest_of(const Path& file) {
  std::error_code ignored;
  return is_regular_file(file, ignored) ? digest(read_start(file, SIZE_MAX)) : "";
}

}  // namespace

std::string digest(std::string_view bytes) {
  return fmt::format("{:016x}", std::hash<std::string_view>()(bytes));
}

bool Stamp::add(const Path& file) {
  return !files.contains(file) && files.emplace(file, digest_of(file)).second;
}

bool Stamp::files_unchanged() const {
  return std::ranges::all_of(files,
                             [](const auto& file) { return digest_of(file.first) == file.second; });
}

void Stamp::write(const Path& path) const {
  std::string text = fmt::format("{}\n{}\n{}", options, tools, settings);
  for (const auto& [file, contents] : files) text += fmt::format("\n{} {}", contents, file);
  write_file(path, text);
}

Stamp Stamp::read(const Path& path) {
  if (!std::filesystem::exists(path)) return {};
  const std::string text = read_start(path, SIZE_MAX);
  const std::vector<std::string_view> lines = split(text, '\n');
  if (lines.size() < 4) return {};
  Stamp stamp{std::string(lines[0]), std::string(lines[1]), std::string(lines[2])};
  for (const std::string_view line : std::span(lines).subspan(3)) {
    const std::size_t space = line.find(' ');
    stamp.files.emplace(line.substr(space + 1), line.substr(0, space));
  }
  return stamp;
}

}  // namespace glimu::design
