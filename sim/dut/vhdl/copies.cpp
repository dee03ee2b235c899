#include "vhdl/copies.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "vhdl/constants.hpp"
#include "vhdl/operators.hpp"

namespace glimu::vhdl {
namespace {

struct Change {
  std::size_t length;
  std::string text;
};
using Changes = std::map<std::size_t, Change>;  // by their places in the text

// A vendor's library keeps its name, so that GHDL says that it is missing.
bool is_foreign(const std::string& name, const std::vector<const File*>& files,
                const Library& library) {
  bool is_used = false;
  for (const File* file : files) {
    for (const Unit& unit : file->units.all) {
      for (const Reference& reference : unit.references) {
        if (reference.library != name || reference.unit == "all") continue;
        if (library.has_unit(reference.unit)) return false;
        is_used = true;
      }
    }
  }
  return is_used;
}

// Nothing says which file belongs to which library, so all become `work`.
void merge_libraries(const Units& file, const std::vector<const File*>& files,
                     const Library& library, Changes& changes) {
  std::size_t clause_end = 0;
  for (std::size_t i = 0; i < file.tokens.size(); ++i) {
    const std::string& word = file.word(i);
    if (word == "library") clause_end = file.find(i, {";"});
    const bool is_prefix = file.word(i + 1) == "." && file.word(i - 1) != "." &&
                           (library.has_unit(file.word(i + 2)) || file.word(i + 2) == "all");
    if ((i < clause_end || is_prefix) && word != "work" && library.is_called(word) &&
        !is_foreign(word, files, library))
      changes[file.tokens[i].at] = {word.size(), fmt::format("{:<{}}", "work", word.size())};
  }
}

// GHDL crashes on a shared variable without an initial value, so each is given its default.
void initialise_shared_variables(const Units& file, const std::vector<const File*>& files,
                                 Changes& changes) {
  for (std::size_t i = 0; i < file.tokens.size(); ++i) {
    if (file.word(i) != "shared") continue;
    const std::size_t type = file.find(i, {":"}) + 1, end = file.find(i, {":=", ";"});
    if (file.word(end) != ";" || base_type({file.word(type)}, files).mark == "protected") continue;
    std::string subtype;
    for (std::size_t part = type; part < end; ++part) subtype += file.word(part) + ' ';
    changes[file.tokens[i].at] = {
        0, fmt::format("subtype glimu_t{0} is {1}; function glimu_f{0} return glimu_t{0} is "
                       "variable glimu_v : glimu_t{0}; begin return glimu_v; end; ",
                       i, subtype)};
    changes[file.tokens[end].at] = {0, fmt::format(" := glimu_f{}", i)};
  }
}

// Those that a unit uses, or that its entity, its package or one of their contexts does.
void add_ieee_packages(const Unit& unit, const std::vector<const File*>& files,
                       std::set<const Unit*>& seen, std::set<std::string>& packages) {
  if (!seen.insert(&unit).second) return;
  for (const Reference& reference : unit.references) {
    if (reference.library == "ieee") packages.insert(reference.unit);
  }
  for (const File* file : files) {
    for (const Unit& other : file->units.all) {
      if (other.kind == Unit::kContext
              ? std::ranges::count(unit.references, other.name, &Reference::unit) != 0
              : other.is_primary() && other.name == unit.owner)
        add_ieee_packages(other, files, seen, packages);
    }
  }
}

void mend_operators(const Units& file, const std::vector<const File*>& files, Changes& changes) {
  for (const Unit& unit : file.all) {
    const std::size_t first =
        std::ranges::lower_bound(file.tokens, unit.at, {}, &Token::at) - file.tokens.begin();
    const std::size_t is = file.find(first, {"is"});
    if (unit.is_primary() || file.word(is) != "is") continue;
    std::set<const Unit*> seen;
    std::set<std::string> packages;
    add_ieee_packages(unit, files, seen, packages);
    changes[file.tokens[is].at] = {
        2, "is" + mended_operators(packages) + (unit.kind == Unit::kArchitecture ? kNever : "")};
  }
}

}  // namespace

std::string copy_for_ghdl(const File& file, const std::vector<const File*>& files,
                          const Library& library) {
  Changes changes;
  merge_libraries(file.units, files, library, changes);
  initialise_shared_variables(file.units, files, changes);
  mend_operators(file.units, files, changes);
  // GHDL would drop a `report` that depends on a signal, whatever its severity.
  for (const Check& check : file.units.checks) {
    if (check.is_error && !check.has_condition) changes[check.at] = {0, "assert false "};
  }
  for (const auto& [at, text] : constants_as_nets(file.units, files))
    changes[at].text.insert(0, text);
  std::string text = file.units.text;
  // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 has no working reverse_view
  for (auto change = changes.rbegin(); change != changes.rend(); ++change)
    text.replace(change->first, change->second.length, change->second.text);
  std::ranges::replace(text, '\t', ' ');  // so that a column is a byte
  return text;
}

}  // namespace glimu::vhdl
