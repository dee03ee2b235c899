#include "sources/selection.hpp"

#include <algorithm>
#include <span>

#include "sources/verilator.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "vhdl/library.hpp"

namespace glimu::design {
namespace {

Outline::Names included_by(const std::vector<Source>& sources, Outlines& outlines) {
  Outline::Names names;
  for (const Source& source : sources) {
    for (const Path name : outlines.of(source.path).includes)
      names.emplace(name.filename().string());
  }
  return names;
}

}  // namespace

Path identity_of(const Path& file) {
  std::error_code missing;
  const Path real = canonical(file, missing);
  return missing ? file : real;
}

Path locate(const Design& design, const Arguments& arguments, const std::string& name) {
  std::error_code ignored;
  if (exists(design.path_of(name), ignored)) return design.path_of(name);
  for (const Argument& folder : arguments.all) {
    if (folder.kind != Argument::kSearchPath) continue;
    if (Path file = design.path_of(folder.value) / name; exists(file, ignored)) return file;
  }
  return {};
}

std::string source_text(const Path& file) try {
  const std::string bytes = is_regular_file(file) ? read_file(file, kMaxSourceBytes) : "";
  return needs_decoding(bytes) ? decode_text(bytes) : bytes;
} catch (const std::runtime_error&) {
  return "";
}

Outline& Outlines::of(const Path& file) {
  const auto [entry, is_new] = known_.try_emplace(file);
  if (is_new) entry->second = outline_of(source_text(file));
  return entry->second;
}

Selection::Selection(const Design& design, const Arguments& arguments, Folders& folders,
                     Outlines& outlines)
    : outlines_(&outlines) {
  for (const Argument& argument : arguments.all) {
    if (argument.kind == Argument::kFile)
      add(argument.value, {locate(design, arguments, argument.value), kNamed});
    if (argument.kind != Argument::kFolder) continue;
    for (const Folders::File& file : folders.add(design.path_of(argument.value))) {
      if (!has(file.path) && !vhdl::is_vhdl(file.path)) add(file.path, file);
    }
  }
  for (std::size_t index = 0; index < files_.size(); ++index) {
    const File& file = files_[index];
    if (find(file.path) != index) continue;
    const Outline& outline = *file.outline;
    const bool is_wrapper = file.depth != kNamed && outline.units.empty();
    if (is_wrapper) merge_includes(file, folders);
    for (const auto& [name, unit] : outline.units)
      (is_wrapper ? wrapped_units_ : units_)[name].push_back(index);
    if (!std::ranges::all_of(outline.units,
                             [](const auto& unit) { return unit.second.is_package; }))
      continue;
    for (const std::string& name : outline.declared) declarations_[name].push_back(index);
    if (file.depth == kNamed) continue;
    for (const std::string& macro : outline.macros) macro_files_[macro].push_back(index);
  }
  for (auto& [name, claims] : units_)
    std::ranges::stable_sort(claims, {}, [&](std::size_t index) { return files_[index].depth; });
}

// A file without modules stands for the headers that it includes.
void Selection::merge_includes(const File& file, Folders& folders) {
  Outline& outline = *file.outline;
  std::set<Path> seen{file.path};
  for (std::vector<Path> waiting{file.path}; !waiting.empty();) {
    const Path user = waiting.back();
    waiting.pop_back();
    for (const std::string& name : outlines_->of(user).includes) {
      has_wrappers_ = true;
      const Path header = folders.header_for(user, name).file;
      if (!seen.insert(identity_of(header)).second) continue;
      waiting.push_back(header);
      Outline inner = outlines_->of(header);
      outline.macros.merge(inner.macros);
      if (has(header)) continue;
      outline.units.merge(inner.units);
      outline.declared.merge(inner.declared);
      outline.bound.merge(inner.bound);
    }
  }
}

void Selection::add(std::string word, const Folders::File& file) {
  const auto [entry, is_new] = by_path_.emplace(identity_of(file.path), files_.size());
  if (!is_new && files_[entry->second].depth != kNamed) entry->second = files_.size();
  Outline& outline = outlines_->of(file.path);
  files_.push_back({std::move(word), file.path, file.depth,
                    file.in_testbench || outline.is_testbench, &outline,
                    file.depth == kNamed ? kInPlace : kNever});
}

std::size_t Selection::find(const Path& file) const {
  const auto entry = by_path_.find(identity_of(file));
  return entry != by_path_.end() ? entry->second : kNone;
}

bool Selection::take(std::size_t file, Turn turn) {
  if (files_[file].turn != kNever) return false;
  files_[file].warning.clear();
  files_[file].turn = design_is_complete_ ? kLast : turn;
  return true;
}

bool Selection::reach(const std::string& unit) {
  bool changed = false;
  for (Words waiting{unit}; !waiting.empty();) {
    const std::string name = std::move(waiting.back());
    waiting.pop_back();
    if (!units_.contains(name) || !reached_.insert(name).second) continue;
    const std::vector<std::size_t>& claims = units_.at(name);
    File& file = files_[claims[0]];
    if (claims.size() > 1 && files_[claims[1]].depth != kNamed) {
      const File& rival = files_[claims[1]];
      const std::string twice = fmt::format("{} is defined in {} and in {}", name,
                                            file.path.string(), rival.path.string());
      if (rival.depth == file.depth)
        throw InputError("{}, at equal depth; name the files that you want", twice);
      warnings_.push_back(twice + "; the first is used");
      for (const std::size_t other : std::span(claims).subspan(1))
        files_[other].before.emplace(claims[0], name);
    }
    changed |= take(claims[0], kInPlace);
    for (const std::string& need : file.outline->units.at(name).needs) {
      if (!units_.contains(need)) continue;
      waiting.push_back(need);
      const std::size_t provider = units_.at(need)[0];
      if (files_[provider].outline->units.at(need).is_package)
        file.before.emplace(provider, "package " + need);
    }
  }
  return changed;
}

// Only once Verilator misses it, since the design may include the same header itself, or another.
void Selection::unwrap(const std::string& unit) {
  if (units_.contains(unit) || !wrapped_units_.contains(unit)) return;
  const std::size_t best = std::ranges::min(wrapped_units_.at(unit), {}, [&](std::size_t index) {
    return std::pair(files_[index].is_testbench, files_[index].depth);
  });
  units_[unit] = {best};
  warnings_.push_back(fmt::format("{} is read, since it includes a definition of {}",
                                  files_[best].path.string(), unit));
}

bool Selection::provide_unit(const std::string& name) {
  unwrap(name);
  return reach(name);
}

bool Selection::put_before(std::size_t file, const Path& user, const std::string& what) {
  return has(user) && find(user) != file && files_[find(user)].before.emplace(file, what).second;
}

bool Selection::provide_package(const std::string& name, const Path& user) {
  unwrap(name);
  Outline::Names names{name};
  for (const auto& [ignored, unit] : outlines_->of(user).units)
    names.insert(unit.needs.begin(), unit.needs.end());
  bool changed = false;
  for (const std::string& package : names) {
    const auto claims = units_.find(package);
    if (claims == units_.end() || !files_[claims->second[0]].outline->units.at(package).is_package)
      continue;
    changed |= put_before(claims->second[0], user, "package " + package);
    changed |= reach(package);
  }
  return changed;
}

bool Selection::take_macro_file(std::size_t index, const std::string& macro, const Path& user,
                                bool needed) {
  File& file = files_[index];
  if (file.turn != kNever) return false;
  if (needed) take(index, kFirst);
  file.warning =
      fmt::format("{} defines {}, which {} uses or tests, and is {}", file.path.string(), macro,
                  user.string(), needed ? "read first" : "left out; name it to have it read");
  return needed;
}

bool Selection::provide_macro(const std::string& name, const Path& user) {
  if (const auto files = macro_files_.find(name); files != macro_files_.end())
    return take_macro_file(files->second[0], name, user, true) ||
           put_before(files->second[0], user, "macro " + name);
  // Prefer a file that is read anyway.
  for (const bool is_read : {true, false}) {
    for (std::size_t index = 0; index < files_.size(); ++index) {
      const File& file = files_[index];
      if ((file.turn < kNever) != is_read || !file.outline->macros.contains(name)) continue;
      return is_read ? put_before(index, user, "macro " + name)
                     : take_macro_file(index, name, user, true);
    }
  }
  return false;
}

bool Selection::provide_declaration(std::string_view name, const Path& user) {
  const auto files = declarations_.find(name);
  if (files == declarations_.end()) return false;
  const std::string what = name == Outline::kAnyName ? "a name" : std::string(name);
  for (const std::size_t index : files->second) {
    if (files_[index].turn != kNever) {
      if (files_[index].depth == kNamed && put_before(index, user, what)) return true;
    } else if (!files_[index].is_testbench && take_macro_file(index, what, user, true)) {
      return true;
    }
  }
  return false;
}

bool Selection::follow(const std::vector<Source>& sources) {
  const Outline::Names included = included_by(sources, *outlines_);
  std::set<std::size_t> read;
  for (const Source& source : sources) read.insert(find(source.path));
  bool changed = false;
  for (const Source& source : sources) {
    const Path path = source.path;
    if (!gives(path) && (path.extension() == ".v" || path.extension() == ".sv") &&
        !included.contains(path.filename().native()))
      changed |= reach(path.stem());
    // A file that is read for one module may also hold the wrong one of another module's
    // definitions.
    for (const std::string& module : outlines_->of(path).instances) {
      if (units_.contains(module) &&
          std::ranges::any_of(units_.at(module),
                              [&](std::size_t index) { return read.contains(index); }) &&
          units_.at(module).size() > 1)
        changed |= reach(module);
    }
    for (const std::string& macro : outlines_->of(path).consulted) {
      if (!macro_files_.contains(macro)) continue;
      for (const std::size_t index : macro_files_.at(macro)) {
        if (!read.contains(index))
          changed |=
              take_macro_file(index, macro, path,
                              !files_[index].is_testbench && files_[index].outline->units.empty());
      }
    }
  }
  return changed;
}

bool Selection::read_each_file_once(const std::vector<Source>& sources) {
  const Outline::Names included = included_by(sources, *outlines_);
  bool changed = false;
  for (std::size_t index = 0; index < files_.size(); ++index) {
    File& file = files_[index];
    if (file.turn >= kNever ||
        (file.depth == kNamed ? find(file.path) == index
                              : !included.contains(file.path.filename().native())))
      continue;
    file.warning =
        file.depth == kNamed ? file.path.string() + " is named twice, and is read once" : "";
    file.turn = kDropped;
    changed = true;
  }
  return changed;
}

std::vector<Path> Selection::binders(const std::vector<Source>& sources) {
  Outline::Names modules{Outline::kAnyName};
  std::set<std::size_t> read;
  for (const Source& source : sources) {
    read.insert(find(source.path));
    for (const auto& [name, unit] : outlines_->of(source.path).units) modules.insert(name);
  }
  std::vector<Path> found;
  for (const File& file : files_) {
    if (std::ranges::none_of(file.outline->bound,
                             [&](const auto& name) { return modules.contains(name); }) ||
        read.contains(find(file.path)))
      continue;
    file.outline->is_testbench ? leave_out(file.path, "it is a testbench")
                               : found.push_back(file.path);
  }
  return found;
}

void Selection::take_binder(const Path& file) {
  design_is_complete_ = true;
  take(find(file), kLast);
  files_[find(file)].warning = file.string() + " binds something into the design, and is read last";
}

void Selection::leave_out(const Path& binder, const std::string& reason) {
  files_[find(binder)].warning = fmt::format(
      "{} binds something into the design, but is left out, as {}; name it to have it read",
      binder.string(), reason);
}

Words Selection::modules_with(std::string_view word) const {
  Words names;
  for (const auto& [name, claims] : units_) {
    if (source_text(files_[claims[0]].path).find(word) != std::string::npos) names.push_back(name);
  }
  return names;
}

// Depth first, with a stack of its own, since a chain of packages can be any length.
Selection::Order Selection::order() const {
  Order order{.warnings = warnings_};
  std::vector<bool> placed(files_.size());
  std::vector<std::pair<std::size_t, bool>> stack;
  for (const Turn turn : {kLast, kInPlace, kFirst}) {
    for (std::size_t index = files_.size(); index-- != 0;) {
      if (files_[index].turn == turn) stack.emplace_back(index, false);
    }
  }
  while (!stack.empty()) {
    const auto [index, is_ready] = stack.back();
    stack.pop_back();
    if (is_ready) order.files.push_back(files_[index].word);
    if (placed[index]) continue;
    placed[index] = true;
    stack.emplace_back(index, true);
    for (auto first = files_[index].before.rbegin(); first != files_[index].before.rend();
         ++first) {
      const File& file = files_[first->first];
      if (placed[first->first] || file.turn >= kNever) continue;
      stack.emplace_back(first->first, false);
      if (file.depth != kNamed && !first->second.starts_with("macro ")) continue;
      order.warnings.push_back(fmt::format("{} is read before {}, which needs its {}",
                                           file.path.string(), files_[index].path.string(),
                                           first->second));
    }
  }
  for (const File& file : files_) {
    if (!file.warning.empty()) order.warnings.push_back(file.warning);
  }
  return order;
}

}  // namespace glimu::design
