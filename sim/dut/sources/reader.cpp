#include "sources/reader.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <span>

#include "sources/edits.hpp"
#include "sources/interfaces.hpp"
#include "sources/list_repairs.hpp"
#include "sources/selection.hpp"
#include "sources/tops.hpp"
#include "sources/vhdl_part.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

using enum Argument::Kind;

std::string name_in(const std::string& assignment) {
  return assignment.substr(0, assignment.find('='));
}

class Reader {
 public:
  Reader(const Workshop& workshop, const Design& design, Top top, Words flags)
      : workshop_(workshop), design_(design), top_(std::move(top)), flags_(std::move(flags)) {
    if (!state_.arguments.top.empty()) top_.name = state_.arguments.top;
    if (!design.top.empty()) top_.name = design.top;
  }

  Reading read() {
    vhdl_.take_files(state_.arguments);
    if (top_.name.empty()) top_.name = only_top(design_, state_.arguments, vhdl_.library());
    vhdl_.translate_top(top_, state_.arguments);
    build();
    if (has_any(kFolder)) take_binders(selection().binders(run_.sources));
    if (state_.looks_beside) note_includes_beside();
    Reading reading{top_.name, run_.log, state_.arguments.lists, words(), warnings()};
    std::map<std::string, std::string> files;
    for (const auto& [path, digest] : run_.sources) files.emplace(path, digest);
    for (const auto& [path, digest] : files) reading.sources.push_back({path, digest});
    for (const std::string& word : reading.arguments) files.erase(design_.path_of(word));
    reading.complete = files.empty() && state_.arguments.lists.empty() && !has_any(kSearchPath) &&
                       !(state_.selection && state_.selection->has_loose_files());
    vhdl_.complete(reading);
    return reading;
  }

 private:
  struct State {
    Arguments arguments;
    std::optional<Selection> selection{};
    Edits edits{};
    bool is_edited = false;
    bool looks_beside = false;
  };

  [[nodiscard]] bool has_any(Argument::Kind kind) const {
    return std::ranges::count(state_.arguments.all, kind, &Argument::kind) != 0;
  }

  Selection& selection() {
    if (!state_.selection) state_.selection.emplace(design_, state_.arguments, folders_, outlines_);
    return *state_.selection;
  }

  [[nodiscard]] Words words() const {
    Words words{"--top-module", top_.name};
    const auto add = [&](const Words& more) {
      words.insert(words.end(), more.begin(), more.end());
    };
    if (!state_.selection && !state_.arguments.as_given.empty()) {
      add(state_.arguments.as_given);
    } else {
      for (const Argument& argument : state_.arguments.all) {
        if (!state_.selection || (argument.kind != kFile && argument.kind != kFolder))
          add(argument.words());
      }
      if (state_.selection) add(state_.selection->order().files);
    }
    // After any in a list, since the model has these.
    for (const auto& [name, value] : top_.parameters)
      words.push_back(fmt::format("-G{}={}", name, value));
    if (!design_.top.empty()) add({"--top-module", design_.top});
    if (state_.looks_beside) add({"--relative-includes"});
    add(flags_);
    add(words_of("--cc --prefix Vglimu_top --no-skip-identical -Wwarn-MODDUP -Wwarn-REDEFMACRO"));
    std::erase_if(words,
                  [&](const std::string& word) { return absent_parameters_.contains(word); });
    vhdl_.amend(words);
    return words;
  }

  void run() {
    const auto edit = [&](const Path& file, std::string text) {
      return state_.edits.applied(file, std::move(text));
    };
    const Words arguments = words();
    if (state_.is_edited && std::ranges::any_of(state_.arguments.all, [](const Argument& one) {
          return one.value.ends_with("-pipe-filter");
        }))
      throw InputError(
          "{}glimu: with a --pipe-filter, Verilator must be able to build the design as it is",
          printable(run_.log));
    given_files_.clear();
    run_ = verilate(workshop_, design_, arguments, state_.is_edited ? Editor(edit) : Editor());
    vhdl_.hide(run_.sources);
  }

  // Each iteration makes a permanent change, so the loop ends.
  void build() {
    std::string cause;
    Path place_of_cause;
    for (;;) {
      if (has_any(kFolder) && !state_.selection) {
        selection().provide_unit(top_.name);
        state_.is_edited |= selection().has_loose_files();
      }
      run();
      if (repair_files(state_.arguments, design_, run_)) {
        state_.selection.reset();
        vhdl_.take_files(state_.arguments);
        vhdl_.translate_top(top_, state_.arguments);
        continue;
      }
      if (repair_options(state_.arguments, design_, run_) || drop_parameters() || mend_includes())
        continue;
      if (has_any(kFolder) && selection().follow(run_.sources)) continue;
      if (vhdl_.fit_instances(run_)) continue;
      if (run_.succeeded && !run_.is_unreliable) return;
      if (mend_order() || vhdl_.provide_entities(run_) || !std::exchange(state_.is_edited, true))
        continue;
      if (guess()) continue;
      // An error in a file that was taken on a blind guess is not the user's.
      const auto error = std::ranges::find_if(run_.messages, &Message::is_error);
      const Path place = error != run_.messages.end() ? error->file : Path();
      if (cause.empty() || place == place_of_cause)
        std::tie(cause, place_of_cause) = std::pair(explanation(), place);
      if (!guess_blindly()) throw InputError(cause);
    }
  }

  // Adds the files with `bind` statements all at once. If that does not build, it bisects them.
  void take_binders(std::span<const Path> files) {
    if (files.empty()) return;
    const State before = state_;
    try {
      for (const Path& file : files) selection().take_binder(file);
      return build();
    } catch (const InputError&) {
      state_ = before;
    }
    if (files.size() == 1) {
      selection().leave_out(files[0], "the design does not build with it");
      return build();
    }
    take_binders(files.first(files.size() / 2));
    take_binders(files.subspan(files.size() / 2));
  }

  // The top module need not have all of the configuration's parameters.
  bool drop_parameters() {
    return run_.any_error("not found in the design:", [&](const Message& error) {
      return std::ranges::count_if(words_of(error.text), [&](const std::string& name) {
               return top_.parameters.contains(name) &&
                      absent_parameters_
                          .insert(fmt::format("-G{}={}", name, top_.parameters.at(name)))
                          .second;
             }) != 0;
    });
  }

  void note_include(const Path& user, const std::string& name, const Path& header) {
    state_.arguments.warnings.push_back(
        fmt::format("{}: the include \"{}\" is not on the search path, so {} is read",
                    user.string(), name, header.string()));
  }

  bool mend_includes() {
    const bool has_looked_beside = state_.looks_beside;
    return run_.any_error("Cannot find include file", [&](const Message& error) {
      const std::string name = error.subject();
      const auto [header, rival] = folders_.header_for(error.file, name);
      std::vector<Edits::Include>& known = state_.edits.includes[error.file];
      if (header.empty() || std::ranges::count(known, name, &Edits::Include::name) != 0)
        return false;
      if (!rival.empty()) {
        throw InputError("{}: the include \"{}\" may be {} or {}; choose a folder with -I",
                         error.file.string(), name, header.string(), rival.string());
      }
      note_include(error.file, name, header);
      if (!has_looked_beside && header == tidied(error.file.parent_path() / name))
        return state_.looks_beside = true;
      const auto earlier = std::ranges::find(known, error.line, &Edits::Include::line);
      if (earlier != known.end() && !outlines_.of(error.file).includes.contains(name))
        throw InputError("{}:{}: this includes {} and {}; give their folders with -I",
                         error.file.string(), error.line, earlier->name, name);
      known.push_back({name, error.line, header});
      return state_.is_edited = true;
    });
  }

  // Once Verilator looks for includes beside the including file, it no longer reports them missing.
  void note_includes_beside() {
    std::set<Path> read;
    for (const Source& source : run_.sources) read.insert(identity_of(source.path));
    for (const Source& source : run_.sources) {
      for (const std::string& name : outlines_.of(source.path).includes) {
        const Path beside = tidied(Path(source.path).parent_path() / name);
        if (read.contains(identity_of(beside)) && locate(design_, state_.arguments, name).empty())
          note_include(source.path, name, beside);
      }
    }
  }

  // The file on Verilator's command line that led it to read this one.
  Path given_file_of(const Path& file) {
    if (given_files_.empty()) {
      for (Path given; const Source& source : run_.sources) {
        if (selection().gives(source.path)) given = source.path;
        given_files_.emplace(source.path, given);
      }
    }
    return selection().gives(file) || !given_files_.contains(file) ? file : given_files_.at(file);
  }

  // One kind of error at a time, since each kind causes follow-on errors of the later kinds.
  bool mend_order() {
    const auto macro = [&](const Message& error) {
      return selection().provide_macro(error.subject(), given_file_of(error.file));
    };
    const auto package = [&](const Message& error) {
      return selection().provide_package(error.subject(), given_file_of(error.file));
    };
    const auto module = [&](const Message& error) {
      return selection().provide_unit(error.subject());
    };
    if (run_.succeeded || run_.any_error("Cannot find include file")) return false;
    if (run_.any_error("directive not defined"))
      return run_.any_error("directive not defined", macro);
    return run_.any_error("ackage", package) || run_.any_error("syntax error", package) ||
           run_.any_error("Cannot find file", module) || keep_first_packages();
  }

  bool keep_first_packages() {
    const std::size_t before = state_.edits.packages.size();
    for (const Message& message : run_.messages) {
      if (!message.kind.ends_with("MODDUP")) continue;
      const auto& units = outlines_.of(message.file).units;
      const auto unit = units.find(message.subject());
      if (unit == units.end() || !unit->second.is_package) continue;
      state_.edits.packages.insert(unit->first);
      state_.arguments.warnings.push_back(defined_twice(message));
      state_.is_edited = true;
    }
    return state_.edits.packages.size() != before;
  }

  // For errors that don't say what is missing.
  bool guess() {
    const auto named = [&](const Message& error) {
      const std::string words = error.subject() + ' ' + error.details;
      for (std::string_view rest = words; !rest.empty();) {
        const std::string_view word = first_word(rest);
        if (selection().provide_declaration(word, given_file_of(error.file))) return true;
        rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
      }
      return false;
    };
    return run_.any_error("", named) || selection().read_each_file_once(run_.sources) ||
           repair_macro(state_.arguments);
  }

  bool guess_blindly() {
    const auto any = [&](const Message& error) {
      return selection().provide_declaration(Outline::kAnyName, given_file_of(error.file));
    };
    return run_.any_error("Cannot find file", any) || run_.any_error("Can't find", any) ||
           run_.any_error("syntax error", any);
  }

  std::string explanation() {
    if (run_.any_error("Interfaced port on top"))
      return advice_on_interfaces(top_.name, run_.sources);
    if (run_.any_error("--top-module") || run_.any_error("Verilog file specified")) {
      Words tops = selection().modules_with("s_axis_tdata");
      if (tops.empty() && !vhdl_.library().files().empty())
        tops = tops_of(design_, state_.arguments, vhdl_.library());
      return fmt::format("glimu: the sources have no module {}; --top names another{}{}", top_.name,
                         tops.empty() ? "" : ", such as ", fmt::join(tops, " or "));
    }
    constexpr std::size_t kMostShown = 16 << 10;
    const std::string shown = run_.log.substr(0, run_.log.rfind('\n', kMostShown) + 1);
    return fmt::format("{}{}glimu: Verilator can't build {}{}", warnings_in_words(warnings()),
                       printable(shown), top_.name,
                       selection().modules_with("").empty() && vhdl_.library().files().empty()
                           ? fmt::format("; {}", kWhatSourcesAre)
                           : "");
  }

  static std::string defined_twice(const Message& message) {
    return fmt::format("{} is defined in {} and in {}; the first is used", message.subject(),
                       message.other_file.string(), message.file.string());
  }

  Words warnings() {
    Words all = state_.arguments.warnings;
    if (state_.selection)
      std::ranges::copy(state_.selection->order().warnings, std::back_inserter(all));
    std::set<std::string> given;
    const auto replaced = [&](const std::string& macro, const std::string& file) {
      if (given.contains(macro))
        all.push_back(fmt::format(
            "the macro {} is given as an option, and {} defines or undefines it too", macro, file));
    };
    for (const Argument& macro : state_.arguments.all) {
      if (macro.kind == kDefine) given.insert(name_in(macro.value));
    }
    for (const Message& message : run_.messages) {
      if (message.kind.ends_with("MODDUP") && message.file != message.other_file)
        all.push_back(defined_twice(message));
      if (message.kind.ends_with("REDEFMACRO") || message.kind.ends_with("DEFOVERRIDE"))
        replaced(message.subject(),
                 message.file.empty() ? "a later option" : message.file.string());
    }
    for (const Source& source : given.empty() ? std::vector<Source>() : run_.sources) {
      for (const std::string& macro : outlines_.of(source.path).replaced)
        replaced(macro, source.path);
    }
    std::set<std::string> seen;
    std::erase_if(all, [&](const std::string& warning) { return !seen.insert(warning).second; });
    return all;
  }

  const Workshop& workshop_;
  const Design& design_;
  Top top_;
  Words flags_;
  Folders folders_;
  Outlines outlines_;
  VhdlPart vhdl_{workshop_, design_};
  State state_{Arguments(design_)};
  std::set<std::string> absent_parameters_;
  Verilation run_{};
  std::map<Path, Path> given_files_;
};

}  // namespace

std::string warnings_in_words(const Words& warnings) {
  constexpr std::size_t kMostShown = 50;
  std::string text;
  for (const std::string& warning :
       std::span(warnings).first(std::min(warnings.size(), kMostShown)))
    text += fmt::format("warning: {}\n", printable(warning));
  if (warnings.size() > kMostShown)
    text += fmt::format("warning: there are {} more\n", warnings.size() - kMostShown);
  return text;
}

Reading read_design(const Workshop& workshop, const Design& design, Top top, Words flags) {
  return Reader(workshop, design, std::move(top), std::move(flags)).read();
}

}  // namespace glimu::design
