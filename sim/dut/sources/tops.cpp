#include "sources/tops.hpp"

#include <fmt/ranges.h>

#include "sources/selection.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

std::vector<Path> verilog_files(const Design& design, const Arguments& arguments) {
  std::vector<Path> files;
  for (const Argument& one : arguments.all) {
    if (one.kind == Argument::kFile) {
      const Path file = locate(design, arguments, one.value);
      files.push_back(file.empty() && !one.fallbacks.empty() ? design.path_of(one.fallbacks[0])
                                                             : file);
    }
    if (one.kind != Argument::kFolder) continue;
    for (const Folders::File& file : Folders().add(design.path_of(one.value))) {
      if (!vhdl::is_vhdl(file.path)) files.push_back(file.path);
    }
  }
  return files;
}

}  // namespace

Modules::Modules(const Design& design, const Arguments& arguments) {
  for (const Path& file : verilog_files(design, arguments)) {
    const std::string text = source_text(file);
    const std::vector<std::string_view> tokens = tokens_of(text);
    std::string_view inside;
    for (std::size_t i = 1; i + 2 < tokens.size(); ++i) {
      if (tokens[i - 1] == "module") {
        files.emplace(inside = tokens[i], file);
      } else if (tokens[i] != inside &&
                 (tokens[i + 1] == "#" ||
                  (in_word(tokens[i + 1][0]) && (tokens[i + 2] == "(" || tokens[i + 2] == "[")))) {
        instantiated.emplace(tokens[i]);
      }
    }
  }
}

Words tops_of(const Design& design, const Arguments& arguments, const vhdl::Library& library) {
  const Modules modules(design, arguments);
  std::set<std::string> tops, entities, used;
  for (const auto& [name, file] : modules.files) {
    if (!modules.instantiated.contains(name)) tops.insert(name);
  }
  for (const std::string& name : modules.instantiated) used.insert(lower_case(name));
  for (const vhdl::File& file : library.files()) {
    for (const vhdl::Unit& unit : file.units.all) {
      if (unit.kind == vhdl::Unit::kEntity) entities.insert(unit.name);
      for (const vhdl::Reference& reference : unit.references) {
        if (reference.unit != unit.owner &&
            (reference.library.empty() || library.is_called(reference.library)))
          used.insert(reference.unit);
      }
    }
  }
  for (const std::string& name : entities) {
    if (!used.contains(name)) tops.insert(name);
  }
  return {tops.begin(), tops.end()};
}

std::string only_top(const Design& design, const Arguments& arguments,
                     const vhdl::Library& library) {
  const Words tops = tops_of(design, arguments, library);
  if (tops.size() == 1) return tops[0];
  for (const Argument& one : arguments.all) {
    if (one.kind == Argument::kFile && one.fallbacks.empty() &&
        locate(design, arguments, one.value).empty())
      throw InputError("{}: {}", one.place, printable(missing_file(one.value)));
  }
  if (tops.empty())
    throw InputError("glimu: the sources have no top module or entity; --top can name one");
  throw InputError(printable(fmt::format(
      "glimu: the sources have several tops; choose one with --top: {}", fmt::join(tops, ", "))));
}

}  // namespace glimu::design
