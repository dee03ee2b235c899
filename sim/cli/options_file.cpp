#include "cli/options_file.hpp"

#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <CLI/CLI.hpp>

#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

using Entry = OptionsFiles::Entry;

constexpr const char* kOptionsOption = "--options";
constexpr std::size_t kMaxOptionsBytes = 4 << 20;

bool is_flag(const CLI::Option& option) {
  return option.get_expected_min() == 0 && option.nonpositional();
}

bool repeats(const CLI::Option& option) {
  return option.get_trigger_on_parse() || option.get_expected_max() > 1 ||
         option.get_multi_option_policy() == CLI::MultiOptionPolicy::TakeAll;
}

// Its values are like NAME=VALUE.
bool has_names(const CLI::Option& option) {
  return repeats(option) && option.get_option_text().find('=') != std::string::npos;
}

bool takes_path(const CLI::Option& option) {
  const std::string& type = option.get_option_text();
  return type.starts_with("FILE") || type == "DIR" ||
         (option.get_positional() && option.get_name() != "PROGRAM");
}

std::string key_of(const CLI::Option& option) {
  if (option.nonpositional()) return option.get_lnames().at(0);
  const std::string name = lower_case(option.get_name());
  return name == "source" || name == "script" ? name + 's' : name;
}

std::string name_in_value(const Entry& entry) {
  const std::string name(trimmed(entry.value.substr(0, entry.value.find('='))));
  if (!entry.option->check_lname("port")) return name;
  return name == "clk" ? "aclk" : name == "rst" ? "aresetn" : name;
}

bool overrides(const Entry& later, const Entry& earlier) {
  if (key_of(*later.option) != key_of(*earlier.option))
    return later.option->get_excludes().contains(const_cast<CLI::Option*>(earlier.option));
  return !has_names(*later.option) || name_in_value(later) == name_in_value(earlier);
}

// Only as much as shows what is overridden. CLI11 reads it properly afterwards.
std::vector<Entry> entries_typed(const CLI::App& command, std::span<const std::string> words) {
  const auto positionals =
      command.get_options([](const CLI::Option* one) { return one->get_positional(); });
  std::vector<Entry> entries;
  std::size_t arguments = 0;
  for (std::size_t at = 0, dashes = std::ranges::find(words, "--") - words.begin();
       at < words.size(); ++at) {
    const std::string& word = words[at];
    if (at == dashes) continue;
    if (at > dashes || !word.starts_with('-') || word.size() == 1) {
      entries.push_back({positionals[std::min(arguments++, positionals.size() - 1)], word});
      if (command.get_positionals_at_end()) break;
      continue;
    }
    const bool is_long = word.starts_with("--");
    const std::size_t end = is_long ? std::min(word.find('='), word.size()) : 2;
    const CLI::Option* option = command.get_option_no_throw(word.substr(0, end));
    if (option == nullptr) continue;
    const bool takes_next = end == word.size() && !is_flag(*option) && at + 1 < words.size();
    entries.push_back({option, takes_next
                                   ? words[++at]
                                   : word.substr(std::min(end + (is_long ? 1 : 0), word.size()))});
  }
  return entries;
}

class TomlReader {
 public:
  TomlReader(const CLI::App& command, Path file) : command_(command), file_(std::move(file)) {}

  std::vector<Entry> read(Words& mistakes) try {
    protect_input(file_);
    const toml::table table = toml::parse(decode_text(read_file(file_, kMaxOptionsBytes)));
    for (const auto& [key, node] : in_order(table)) {
      try {
        if (!is_only_for_verify(key->str())) add(option_named(*key), *node);
      } catch (const InputError& error) {
        mistakes.emplace_back(error.what());
      }
    }
    return std::move(entries_);
  } catch (const toml::parse_error& error) {
    fail(error.source(), error.description());
  }

 private:
  // The order of sources and lists matters to Verilator.
  static std::vector<std::pair<const toml::key*, const toml::node*>> in_order(
      const toml::table& table) {
    std::vector<std::pair<const toml::key*, const toml::node*>> all;
    for (const auto& [key, node] : table) all.emplace_back(&key, &node);
    std::ranges::sort(all, [](const auto& one, const auto& other) {
      return one.first->source().begin < other.first->source().begin;
    });
    return all;
  }

  // So the file that verifies a design also serves to run it. These don't change the design.
  [[nodiscard]] bool is_only_for_verify(std::string_view key) const {
    const std::string name = "--" + std::string(key);
    return command_.get_option_no_throw("--sources") != nullptr &&
           command_.get_option_no_throw(name) == nullptr &&
           command_.get_parent()->get_subcommand("verify")->get_option_no_throw(name) != nullptr;
  }

  [[nodiscard]] std::string place_of(const toml::source_region& region) const {
    return fmt::format("{}:{}:{}", on_one_line(file_.string()), region.begin.line,
                       region.begin.column);
  }

  [[noreturn]] void fail(const toml::source_region& region, std::string_view cause) const {
    throw InputError("{}: {}", place_of(region), on_one_line(cause));
  }

  [[nodiscard]] const CLI::Option& option_named(const toml::key& key) const {
    std::string name(key.str());
    std::ranges::replace(name, '_', '-');
    if (name == "options")
      fail(key.source(), "an options file can't name another; give both to the command");
    Words keys;
    for (const CLI::Option* option : command_.get_options()) {
      if (option == command_.get_help_ptr()) continue;
      if (keys.emplace_back(key_of(*option)) == name || option->check_sname(name)) return *option;
    }
    const std::vector<std::string_view> known(keys.begin(), keys.end());
    const std::string_view near = nearest(name, known);
    fail(key.source(), fmt::format("glimu {} has no option '{}'{}", command_.get_name(), key.str(),
                                   near.empty() ? "" : fmt::format("; did you mean '{}'?", near)));
  }

  [[nodiscard]] std::string text_in(const CLI::Option& option, const toml::node& node) const {
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    const auto* text = node.as_string();
    if (text == nullptr)
      fail(node.source(), fmt::format("{} takes a string or a whole number here", key_of(option)));
    if (text->get().empty() || text->get().find('\0') != std::string::npos)
      fail(node.source(),
           fmt::format("{} can't be empty, or have a null character", key_of(option)));
    return takes_path(option) ? (file_.parent_path() / text->get()).string() : text->get();
  }

  void add(const CLI::Option& option, const toml::node& node) {
    const auto keep = [&](const toml::node& from, std::string value) {
      entries_.push_back({&option, std::move(value), place_of(from.source())});
    };
    if (is_flag(option)) {
      if (!node.is_boolean()) fail(node.source(), key_of(option) + " is a flag: true or false");
      keep(node, node.as_boolean()->get() ? "true" : "false");
    } else if (node.is_array()) {
      if (!repeats(option)) fail(node.source(), key_of(option) + " takes one value, not an array");
      for (const toml::node& element : *node.as_array()) keep(element, text_in(option, element));
    } else if (node.is_table() && has_names(option)) {
      for (const auto& [name, value] : in_order(*node.as_table()))
        keep(*value, fmt::format("{}={}", name->str(), text_in(option, *value)));
    } else {
      keep(node, text_in(option, node));
    }
  }

  const CLI::App& command_;
  Path file_;
  std::vector<Entry> entries_;
};

bool names_option(std::string_view line, const CLI::Option& option) {
  Words names;
  for (const std::string& name : option.get_lnames()) names.push_back("--" + name);
  for (const std::string& name : option.get_snames()) names.push_back('-' + name);
  // CLI11 starts one of its messages in this way.
  if (constexpr std::string_view kStart = "Could not convert: "; line.starts_with(kStart))
    line.remove_prefix(kStart.size());
  return std::ranges::count(names, line.substr(0, line.find_first_of(": "))) != 0;
}

}  // namespace

void OptionsFiles::add_option(CLI::App& command) {
  command.add_option(kOptionsOption)
      ->description("Read options from a file; the command line overrides them")
      ->option_text("FILE.toml")
      ->take_all();
}

void OptionsFiles::expand(const CLI::App& app, Words& words, bool has_program) {
  const auto commands = app.get_subcommands(
      [&](const CLI::App* one) { return !words.empty() && one->get_name() == words[0]; });
  if (commands.empty()) return;
  const auto override_with = [&](const std::vector<Entry>& later) {
    std::map<std::pair<const CLI::Option*, std::string>, Entry> distinct;
    for (const Entry& one : later)
      distinct.emplace(std::pair(one.option, has_names(*one.option) ? name_in_value(one) : ""),
                       one);
    for (const auto& [key, one] : distinct)
      std::erase_if(entries_,
                    [&given = one](const Entry& earlier) { return overrides(given, earlier); });
  };
  const std::vector<Entry> typed = entries_typed(*commands[0], std::span(words).subspan(1));
  Words mistakes;
  for (const Entry& entry : typed) {
    if (!entry.option->check_name(kOptionsOption) || entry.value.empty()) continue;
    const std::vector<Entry> more = TomlReader(*commands[0], entry.value).read(mistakes);
    override_with(more);
    entries_.insert(entries_.end(), more.begin(), more.end());
  }
  override_with(typed);
  if (has_program) override_with({{commands[0]->get_option("PROGRAM"), ""}});

  Words all{words[0]}, last;
  for (const auto& [option, value, place] : entries_) {
    if (option->get_name() == "PROGRAM") {
      last.push_back(value);
    } else if (!option->nonpositional()) {
      all.push_back(value.starts_with('-') ? "./" + value : value);
    } else if (!is_flag(*option) || value == "true") {
      all.push_back(fmt::format("--{}{}", key_of(*option), is_flag(*option) ? "" : '=' + value));
    }
  }
  all.insert(all.end(), words.begin() + 1, words.end());
  all.insert(all.end(), last.begin(), last.end());
  words = std::move(all);
  if (!mistakes.empty()) throw InputError("{}", fmt::join(mistakes, "\n"));
}

std::string OptionsFiles::with_places(std::string_view message) const {
  Words lines;
  for (const std::string_view line : split(message, '\n')) {
    const auto entry = std::ranges::find_if(entries_, [&](const Entry& one) {
      if (takes_path(*one.option) && (line.starts_with(one.value + ": ") ||
                                      line.find('/' + one.value + ": ") != std::string::npos))
        return true;
      return names_option(line, *one.option) &&
             (!has_names(*one.option) || line.starts_with("--plusarg:") ||
              line.find(' ' + one.value + ':') != std::string::npos);
    });
    lines.push_back((entry != entries_.end() ? entry->place + ": " : "") + std::string(line));
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

}  // namespace glimu::cli
