#include "vhdl/library.hpp"

#include <algorithm>

#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

using Entry = Library::Entry;

// The shallowest definition.
Entry best_of(std::vector<Entry> rivals, const std::string& what, Library::Selection& selection) {
  std::ranges::stable_sort(rivals, {}, [](const Entry& entry) { return entry.file->depth; });
  const File* best = rivals[0].file;
  const auto other = std::ranges::find_if(rivals, [&](auto& entry) { return entry.file != best; });
  if (other != rivals.end()) {
    const std::string twice = fmt::format("{} is defined in {} and in {}", what,
                                          best->path.string(), other->file->path.string());
    if (other->file->depth == best->depth) throw InputError("{}; name only one of them", twice);
    selection.warnings.push_back(twice + "; the first is used");
  }
  // Within a file, as in any VHDL tool, the last one counts.
  return *(other - 1);
}

}  // namespace

bool is_vhdl(const Path& file) {
  const std::string extension = lower_case(file.extension().native());
  return extension == ".vhd" || extension == ".vhdl";
}

void Library::add(const Path& path, int depth, std::string bytes) {
  if (!identities_.insert(weakly_canonical(path)).second) return;
  Units units(as_latin1(decode_text(bytes)));
  const File& file = files_.emplace_back(File{path, depth, std::move(bytes), std::move(units)});
  for (const Unit& unit : file.units.all)
    (unit.is_primary() ? primaries_[unit.name] : secondaries_[unit.owner])
        .push_back({&file, &unit});
  library_names_.insert(file.units.libraries.begin(), file.units.libraries.end());
}

bool Library::has_entity(std::string_view name) const {
  const auto found = primaries_.find(lower_case(name));
  return found != primaries_.end() && std::ranges::any_of(found->second, [](const Entry& entry) {
           return entry.unit->kind == Unit::kEntity;
         });
}

bool Library::is_called(const std::string& name) const {
  return name != "ieee" && name != "std" && library_names_.contains(name);
}

// Also a package's body.
Library::Entries Library::architectures(const std::string& entity, const std::string& name,
                                        Selection& selection) const {
  Entries found = secondaries_.contains(entity) ? secondaries_.at(entity) : Entries();
  std::erase_if(found, [&](const Entry& one) { return !name.empty() && one.unit->name != name; });
  // GHDL is given every file that was named, and takes the last architecture, as other tools do.
  Entries named = found;
  std::erase_if(named, [](const Entry& one) { return one.file->depth != File::kNamed; });
  if (found.empty() || !named.empty()) return named;
  const bool is_body = found[0].unit->kind == Unit::kPackageBody;
  return {best_of(found, (is_body ? "the body of " : "an architecture of ") + entity, selection)};
}

Library::Selection Library::select(std::string_view entity) const {
  Selection selection{};
  std::map<std::string, Entry> chosen;
  Entries reached;
  std::set<const Unit*> seen;
  std::set<const File*> defaults;
  std::set<std::pair<std::string, std::string>> asked;
  const auto reach = [&](const std::string& name, const std::string& architecture) {
    if (!has_unit(name) || !asked.emplace(name, architecture).second) return;
    if (!chosen.contains(name)) chosen.emplace(name, best_of(primaries_.at(name), name, selection));
    const Entry primary = chosen.at(name);
    Entries entries = architectures(name, architecture, selection);
    if (!entries.empty() && architecture.empty()) defaults.insert(entries.back().file);
    entries.push_back(primary);
    std::ranges::copy_if(entries, std::back_inserter(reached),
                         [&](const Entry& entry) { return seen.insert(entry.unit).second; });
  };
  reach(lower_case(entity), "");
  selection.top = chosen.at(lower_case(entity));
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const Unit& unit = *reached[i].unit;
    if (unit.kind == Unit::kConfiguration) reach(unit.owner, "");
    for (const auto& [library, name, architecture] : unit.references) {
      if (library.empty() || is_called(library)) reach(name, architecture);
    }
  }
  for (const File& file : files_) {
    if (file.depth == File::kNamed || std::ranges::count(reached, &file, &Entry::file) != 0)
      selection.files.push_back(&file);
  }
  // What GHDL reads last wins.
  std::ranges::stable_sort(selection.files, {}, [&](const File* file) {
    return std::pair(-file->depth, file->depth != File::kNamed && defaults.contains(file));
  });
  return selection;
}

Type base_type(Type type, const std::vector<const File*>& files) {
  for (std::set<std::string> seen; seen.insert(type.mark).second;) {
    const auto file = std::ranges::find_if(
        files, [&](const File* one) { return one->units.types.contains(type.mark); });
    if (file == files.end()) break;
    const Type& base = (*file)->units.types.at(type.mark);
    type = {base.mark, type.width != 0 ? type.width : base.width, type.has_range || base.has_range};
  }
  return type;
}

}  // namespace glimu::vhdl
