#include "sources/vhdl_part.hpp"

#include <algorithm>

#include "sources/selection.hpp"
#include "sources/tops.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"
#include "vhdl/generics.hpp"
#include "vhdl/ghdl.hpp"
#include "vhdl/verilog.hpp"

namespace glimu::design {
namespace {

// The generated logic is exact in ways that Verilator's lint can't see, and is not the user's.
constexpr const char* kVhdlPrelude =
    "`default_nettype wire\n/* verilator lint_off WIDTH */ /* verilator lint_off UNOPTFLAT */\n"
    "/* verilator lint_off CMPCONST */ /* verilator lint_off UNSIGNED */\n"
    "/* verilator lint_off SYMRSVDWORD */ /* verilator lint_off MULTIDRIVEN */\n";

void check_ports(const vhdl::Library::Selection& selection) {
  const auto& [file, entity] = selection.top;
  for (const vhdl::Declaration& port : entity->ports) {
    if (base_type(port.type, selection.files).mark != "record") continue;
    vhdl::refuse({file->path, port.line},
                 fmt::format("the port {} of {} is a record, which only VHDL can connect to; wrap "
                             "{} in an entity that has a port for each field",
                             port.name, entity->name, entity->name));
  }
}

Words generics_for(const vhdl::Library::Selection& selection,
                   const std::map<std::string, std::string>& values) {
  Words generics;
  for (const vhdl::Declaration& generic : selection.top.unit->generics) {
    const auto given = values.find(lower_case(generic.name));
    if (given == values.end()) continue;
    const auto value = generic_value(base_type(generic.type, selection.files), given->second);
    if (!value) {
      vhdl::refuse({selection.top.file->path, generic.line},
                   fmt::format("the generic {}, of type {}, can't be set to {}{}", generic.name,
                               generic.type.mark, given->second,
                               generic.type.has_range && generic.type.width == 0
                                   ? "; its range must be left open, or be plain numbers"
                                   : ""));
    }
    generics.push_back(generic.name + '=' + *value);
  }
  return generics;
}

}  // namespace

void VhdlPart::take_files(Arguments& arguments) {
  const auto is_named = [](const Argument& one) {
    return (one.kind == Argument::kFile || one.kind == Argument::kLibraryFile) &&
           vhdl::is_vhdl(one.value);
  };
  for (Argument& one : arguments.all) {
    if (!is_named(one)) continue;
    if (locate(design_, arguments, one.value).empty() && !one.fallbacks.empty())
      arguments.note_repair(one.use_fallback());
    const Path path = locate(design_, arguments, one.value);
    if (path.empty()) {
      throw InputError(printable(one.place == kCommandLine
                                     ? one.value + ": there is no such file or folder"
                                     : one.place + ": " + missing_file(one.value)));
    }
    library_.add(path, vhdl::File::kNamed, read_file(path, kMaxSourceBytes));
  }
  if (std::erase_if(arguments.all, is_named) != 0) arguments.as_given.clear();
  for (const Argument& one : arguments.all) {
    if (one.kind != Argument::kFolder || !folders_.insert(one.value).second) continue;
    for (const Folders::File& found : Folders().add(design_.path_of(one.value))) {
      // One that can't be read matters only if the design misses its units.
      if (vhdl::is_vhdl(found.path) && !source_text(found.path).empty())
        library_.add(found.path, found.depth, read_file(found.path, kMaxSourceBytes));
    }
  }
}

void VhdlPart::translate_top(const Top& top, const Arguments& arguments) {
  if (is_top_ || !library_.has_entity(top.name)) return;
  if (const auto modules = Modules(design_, arguments).files; modules.contains(top.name)) {
    warnings_.push_back(fmt::format("{} is both an entity and a module; the module in {} is used",
                                    top.name, modules.at(top.name).string()));
    return;
  }
  const vhdl::Library::Selection selection = library_.select(top.name);
  Values values;
  for (const auto& [name, value] : top.parameters) values[lower_case(name)] = std::to_string(value);
  const Values configuration = values;
  for (const Argument& given : arguments.all) {
    // As for Verilog, the configuration's values count, since the model has those.
    if (given.kind != Argument::kParameter ||
        top.parameters.contains(given.value.substr(0, given.value.find('='))))
      continue;
    const std::size_t equals = std::min(given.value.find('='), given.value.size() - 1);
    const std::string name = lower_case(given.value.substr(0, equals));
    const std::string setting = fmt::format("{}: -G {}", given.place, printable(given.value));
    if (std::ranges::none_of(selection.top.unit->generics,
                             [&](const auto& generic) { return lower_case(generic.name) == name; }))
      throw InputError("{}: the entity {} has no such generic", setting, top.name);
    values[name] = given.value.substr(equals + 1);
    if (configuration.contains(name) && configuration.at(name) != values[name])
      throw InputError("{}: write the name in capitals, so that the model has the value too",
                       setting);
  }
  translate(selection, values, top.name, true);
  is_top_ = true;
  write();
}

vhdl::Module VhdlPart::translate(const vhdl::Library::Selection& selection, const Values& values,
                                 const std::string& name, bool keeps_case) {
  check_ports(selection);
  auto [modules, log] =
      synthesise(workshop_, design_.base, library_, selection, generics_for(selection, values));
  for (auto* ports : {&modules[0].inputs, &modules[0].outputs}) {
    for (vhdl::Module::Port& port : *ports)
      port.name = keeps_case ? port.name : lower_case(port.name);
  }
  for (const vhdl::File* one : selection.files) read_[one->path] = one;
  // Of several statements on a line, an error counts.
  const auto check_at = [&](const vhdl::Place& place) {
    const vhdl::Check* found = nullptr;
    if (!read_.contains(place.file)) return found;
    for (const vhdl::Check& check : read_.at(place.file)->units.checks) {
      if (check.first_line <= place.line && place.line <= check.last_line &&
          (found == nullptr || !found->is_error))
        found = &check;
    }
    return found;
  };
  modules_ += as_verilog(modules, name, fmt::format("_vhdl{}", ++translations_), check_at);
  log_ += log;
  warnings_.insert(warnings_.end(), selection.warnings.begin(), selection.warnings.end());
  return modules[0];
}

bool VhdlPart::provide_entities(const Verilation& run) {
  const bool changed = run.any_error("Cannot find file", [&](const Message& error) {
    const std::string name = error.subject();
    if (!library_.has_entity(name) || std::ranges::count(shells_, name, &vhdl::Shell::name) != 0)
      return false;
    const vhdl::Library::Selection selection = library_.select(name);
    check_ports(selection);
    const auto& [source, entity] = selection.top;
    const std::size_t line = std::ranges::count(source->units.text.substr(0, entity->at), '\n') + 1;
    shells_.push_back({name, {source->path, line}, entity->generics, entity->ports});
    return true;
  });
  if (changed) write();
  return changed;
}

void VhdlPart::add_variant(vhdl::Shell& shell, const Words& values) {
  Values given;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!values[i].empty()) given[lower_case(shell.generics[i].name)] = values[i];
  }
  vhdl::Shell::Variant variant{values, fmt::format("{}_entity{}", shell.name, translations_)};
  const vhdl::Module top = translate(library_.select(shell.name), given, variant.module, false);
  for (const auto* ports : {&top.inputs, &top.outputs}) {
    for (const vhdl::Module::Port& port : *ports) variant.widths[port.name] = port.width;
  }
  shell.variants.push_back(std::move(variant));
}

// The message does not name the module, so the last one that is mentioned before it is taken.
vhdl::Shell* VhdlPart::shell_at(const Message& error) {
  const std::string source = source_text(error.file);
  vhdl::Shell* nearest = nullptr;
  std::size_t line = 1, at = 0;
  for (const std::string_view token : tokens_of(source)) {
    line += std::count(source.data() + at, token.data(), '\n');
    at = token.data() - source.data();
    if (line > error.line) break;
    const auto shell = std::ranges::find(shells_, token, &vhdl::Shell::name);
    if (shell != shells_.end()) nearest = &*shell;
  }
  return nearest;
}

// Verilator would leave the input undriven, where VHDL gives it its default.
void VhdlPart::check_open_inputs(const Verilation& run) {
  for (const Message& message : run.messages) {
    if (!message.kind.ends_with("PINMISSING")) continue;
    const vhdl::Shell* shell = shell_at(message);
    for (const vhdl::Declaration& port :
         shell != nullptr ? shell->ports : std::vector<vhdl::Declaration>()) {
      if (port.name != message.subject() || port.mode != "in" || !port.has_default) continue;
      vhdl::refuse(
          {message.file, message.line},
          fmt::format("connect the input {} of {}, since its default does not apply in Verilog",
                      port.name, shell->name));
    }
  }
}

bool VhdlPart::fit_instances(const Verilation& run) {
  if (shells_.empty()) return false;
  bool changed = run.any_error(" not found: ", [&](const Message& one) {
    vhdl::Shell* shell = shell_at(one);
    return shell != nullptr && shell->respell(one.subject());
  });
  if (!changed && !run.any_error(" not found: ")) check_open_inputs(run);
  for (const Message& message : changed ? std::vector<Message>() : run.messages) {
    for (vhdl::Shell& shell : shells_) {
      const auto values = shell.values_in(message.text);
      if (!values ||
          std::ranges::count(shell.variants, *values, &vhdl::Shell::Variant::values) != 0)
        continue;
      add_variant(shell, *values);
      changed = true;
    }
  }
  if (changed) write();
  return changed;
}

std::string VhdlPart::text() const {
  std::string all = modules_;
  for (const vhdl::Shell& shell : shells_) all += shell.text();
  return all.empty() ? all : kVhdlPrelude + all;
}

void VhdlPart::write() const { write_file(file(), text()); }

void VhdlPart::amend(Words& arguments) const {
  if (is_top_) std::erase_if(arguments, [](const auto& word) { return word.starts_with("-G"); });
  if (is_top_ || !shells_.empty()) arguments.push_back(file());
}

void VhdlPart::hide(std::vector<Source>& sources) const {
  std::erase_if(sources, [&](const Source& source) {
    return source.path == tidied(file()) || read_.contains(source.path);
  });
}

void VhdlPart::complete(Reading& reading) const {
  // The workshop's path differs in every run. The text also covers GHDL's version, and any files
  // that the VHDL has read.
  std::ranges::replace(reading.arguments, file().string(), sha256(text()));
  reading.complete &= read_.empty();
  reading.log.insert(0, log_);
  Words warnings = warnings_;
  for (const auto& [path, source] : read_) {
    reading.sources.push_back({path, sha256(source->bytes)});
    if (source->units.hidden_check == 0) continue;
    warnings.push_back(fmt::format("{}:{}: assertions after translate_off are not checked",
                                   path.string(), source->units.hidden_check));
  }
  for (const std::string& warning : warnings) {
    if (std::ranges::count(reading.warnings, warning) == 0) reading.warnings.push_back(warning);
  }
}

}  // namespace glimu::design
