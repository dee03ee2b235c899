#include "sources/list_repairs.hpp"

#include <algorithm>
#include <set>

#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

using enum Argument::Kind;

// Prefixes of other simulators' options that do not affect the design.
constexpr auto kForeignOptions = std::to_array<std::string_view>(
    {"-sv", "+v2k", "+systemverilogext", "+nospecify", "-W", "-full64", "-64bit", "-mfcu",
     "+lint=", "+acc", "-debug_access"});

// Adds a fallback folder to the search path, if that folder has the file.
bool widen_search_path(Arguments& arguments, const Design& design, const std::string& name) {
  std::vector<Argument>& all = arguments.all;
  for (auto given = all.begin(); given != all.end(); ++given) {
    if (given->kind != kSearchPath) continue;
    for (const std::string& folder : Words(given->fallbacks)) {
      if (std::ranges::none_of(arguments.extensions, [&](const std::string& extension) {
            std::error_code ignored;
            return is_regular_file(design.path_of(folder) / (name + extension), ignored);
          }))
        continue;
      arguments.note_repair(fmt::format("{}: {} is not in {}, so it is looked for in {}",
                                        given->place, name, given->value, folder));
      std::erase(given->fallbacks, folder);
      all.insert(given + 1, {kSearchPath, folder, given->place});
      return true;
    }
  }
  return false;
}

// "Invalid option: -full64... Suggested alternative".
bool drop_option(Arguments& arguments, const std::string& error) {
  const std::size_t start = error.find(": ") + 2;
  const std::string option = error.substr(start, error.find("... ") - start);
  const auto given = std::ranges::find(arguments.all, option, &Argument::value);
  if (given == arguments.all.end()) return false;
  const std::string unknown =
      fmt::format("{}: Verilator does not know {}", given->place, printable(option));
  if (std::ranges::none_of(kForeignOptions, [&](auto known) { return option.starts_with(known); }))
    throw InputError(unknown);
  arguments.note_repair(unknown + ", so it is left out");
  return std::erase_if(arguments.all,
                       [&](const Argument& other) { return other.value == option; }) != 0;
}

}  // namespace

bool repair_files(Arguments& arguments, const Design& design, const Verilation& run) {
  std::set<std::string> missing;
  run.any_error("Cannot find file", [&](const Message& error) {
    return error.file.empty() && missing.insert(error.subject()).second;
  });
  const Argument* lost = nullptr;
  bool repaired = false;
  for (Argument& file : arguments.all) {
    // A folder after an option, whose value it might have been.
    if (file.kind == kOther && !file.fallbacks.empty() &&
        (missing.contains(file.value) || missing.contains(file.fallbacks[0]))) {
      file = {kFolder, file.fallbacks[0], file.place};
      repaired = true;
    }
    if ((file.kind != kFile && file.kind != kLibraryFile) || !missing.contains(file.value))
      continue;
    if (file.fallbacks.empty()) {
      if (lost == nullptr) lost = &file;
      continue;
    }
    arguments.note_repair(file.use_fallback());
    if (is_directory(design.path_of(file.value))) file.kind = kFolder;
    repaired = true;
  }
  if (repaired || lost == nullptr) return repaired;
  if (widen_search_path(arguments, design, lost->value)) return true;
  throw InputError(printable(lost->place == kCommandLine
                                 ? lost->value + ": there is no such file or folder"
                                 : lost->place + ": " + missing_file(lost->value)));
}

bool repair_options(Arguments& arguments, const Design& design, const Verilation& run) {
  const auto drop = [&](const Message& error) { return drop_option(arguments, error.text); };
  const bool may_widen = std::ranges::any_of(arguments.all, [](const Argument& one) {
    return one.kind == kSearchPath && !one.fallbacks.empty();
  });
  return run.any_error("Invalid option", drop) || run.any_error("Unknown warning", drop) ||
         (may_widen && run.any_error("Cannot find", [&](const Message& error) {
           return widen_search_path(arguments, design, error.subject());
         }));
}

bool repair_macro(Arguments& arguments) {
  const auto macro = std::ranges::find_if(arguments.all, [](const Argument& one) {
    return one.kind == kDefine && !one.fallbacks.empty();
  });
  if (macro != arguments.all.end()) arguments.note_repair(macro->use_fallback());
  return macro != arguments.all.end();
}

}  // namespace glimu::design
