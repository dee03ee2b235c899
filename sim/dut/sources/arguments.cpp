#include "sources/arguments.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "sources/list_words.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

using enum Argument::Kind;

constexpr std::size_t kMaxListBytes = 64 << 20;
constexpr std::size_t kMaxNesting = 100;
// Without a limit, lists that each include the next one twice would take exponential time.
constexpr std::size_t kMaxReadings = 100;

// Verilator's options that control its output, which glimu must choose itself. A name that ends in
// a dash stands for every option with that prefix.
constexpr std::string_view kOutputFlags =
    " E binary build sc exe main lint-only xml-only json-only dpi-hdr-only no-verilate hierarchical"
    " savable vpi public public- coverage coverage- trace trace- prof- protect-ids ";
constexpr std::string_view kOutputValues =
    " Mdir o prefix CFLAGS LDFLAGS MAKEFLAGS waiver-output protect-key"
    " make l2-name lib-create protect-lib xml-output threads coverage-max-width trace-depth"
    " trace-max-array trace-max-width trace-threads public-depth ";

bool is_listed(const std::string& name, std::string_view names) {
  return names.find(' ' + name + ' ') != std::string_view::npos ||
         names.find(' ' + name.substr(0, name.find('-') + 1) + ' ') != std::string_view::npos;
}

class ListReader {
 public:
  ListReader(const Design& design, Arguments& result) : design_(design), result_(result) {}

  /// Whether Verilator must not be given the lists as they are.
  bool rewritten = false;

  // Paths are relative to `start`. As a fallback, they may be relative to the list's folder, or to
  // an outer `-F` list's.
  void read(const Path& list, const Path& start, const Path& outer) {
    const std::string bytes = read_file(design_.path_of(list), kMaxListBytes);
    const Path identity = canonical(design_.path_of(list));
    if (++readings_[identity] == 1) result_.lists.push_back({design_.path_of(list), sha256(bytes)});
    if (readings_[identity] > kMaxReadings) return void(rewritten = true);
    const bool encoded = needs_decoding(bytes) || bytes.starts_with("\xEF\xBB\xBF");
    std::string text = encoded ? decode_text(bytes) : bytes;
    rewritten |= encoded;
    for (const std::string_view continuation : {" \\\n", "\t\\\n", " \\\r\n"}) {
      for (std::size_t at = 0; (at = text.find(continuation, at)) != std::string::npos;
           rewritten = true)
        text[at + 1] = ' ';
    }
    open_.push_back({list, identity, start, outer, split_list(list, text)});
    while (open_.back().next < open_.back().words.size()) take(next_word());
    open_.pop_back();
  }

 private:
  struct List {
    Path path, identity, start, outer;
    std::vector<ListWord> words;
    std::size_t next = 0;
  };

  ListWord next_word() { return open_.back().words[open_.back().next++]; }

  [[nodiscard]] std::string place() const {
    const List& list = open_.back();
    return fmt::format("{}:{}", list.path.string(), list.words[list.next - 1].line);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("{}: {}", place(), printable(cause));
  }

  ListWord value_of(const std::string& option) {
    if (open_.back().next == open_.back().words.size()) fail(option + " needs something after it");
    return next_word();
  }

  [[nodiscard]] std::filesystem::file_status status_of(const Path& path) const {
    std::error_code ignored;
    return status(design_.path_of(path), ignored);
  }

  [[nodiscard]] Argument path(Argument::Kind kind, const std::string& spelled) const {
    const List& list = open_.back();
    const std::string name = with_variables(spelled);
    Argument argument{kind, list.start / name, place()};
    for (const std::string_view part : split(name, kind == kSearchPath ? '+' : '\n')) {
      for (const Path& start : {list.start, list.outer, list.path.parent_path()}) {
        const Path other = start / as_utf8(part);
        if (!part.empty() && other != argument.value && exists(status_of(other))) {
          argument.fallbacks.push_back(other);
          break;
        }
      }
    }
    return argument;
  }

  void add(Argument argument) { result_.all.push_back(std::move(argument)); }

  void define(const std::string& text, const std::string& with_quotes) {
    const std::string other = with_variables(with_quotes);
    add({kDefine, text, place(), other != text ? Words{other} : Words{}});
  }

  void nest(const std::string& option) {
    Argument list = path(kFile, value_of(option).text);
    if (!exists(status_of(list.value))) {
      if (list.fallbacks.empty()) fail(missing_file(list.value));
      result_.warnings.push_back(list.use_fallback());
      rewritten = true;
    }
    if (std::ranges::count(open_, canonical(design_.path_of(list.value)), &List::identity) != 0)
      fail(list.value + " includes itself");
    if (open_.size() == kMaxNesting)
      fail(fmt::format("file lists nest more deeply than the limit of {}", kMaxNesting));
    const Path folder = Path(list.value).parent_path();
    read(list.value, option.ends_with('F') ? folder : "",
         option.ends_with('F') ? folder : open_.back().outer);
  }

  void take_file(const ListWord& word) {
    List& list = open_.back();
    // Other simulators let a comment start anywhere.
    const std::string name = word.text.substr(0, word.text[0] == '#' ? 0 : word.text.rfind("//"));
    Argument file = path(kFile, name);
    if (name != word.text && !name.empty() && !is_regular_file(status_of(file.value)) &&
        !(Path(name).has_extension() && !file.fallbacks.empty())) {
      file = path(kFile, word.text);
    } else if (name != word.text) {
      rewritten = true;
      while (list.next < list.words.size() && list.words[list.next].line == word.line) ++list.next;
      if (name.empty()) return;
    }
    // Only Verilator knows which of its options have a value.
    const std::string before = list.next > 1 ? list.words[list.next - 2].text : "";
    const bool may_be_value =
        before.starts_with('-') && !result_.all.empty() && result_.all.back().value == before;
    const std::filesystem::file_status status = status_of(file.value);
    if (may_be_value && !Path(name).has_extension() &&
        (!exists(status) || (is_directory(status) && before.starts_with("--"))))
      return add({kOther, word.text, place(), exists(status) ? Words{file.value} : Words{}});
    if (is_directory(status)) file.kind = kFolder;
    add(std::move(file));
  }

  // Returns whether the option is one that Verilator must be given in another way, or not at all.
  bool translate(const std::string& option, const std::string& name) {
    if (name == "I" || name == "incdir") {
      add(path(kSearchPath, value_of(option).text));
    } else if (name == "D" || name == "define") {
      const ListWord macro = value_of(option);
      define(macro.text, macro.with_quotes);
    } else if (name.starts_with("timescale=")) {
      for (const std::string& word : {std::string("--timescale"), name.substr(10)})
        add({kOther, word, place()});
    } else if (name == "timing" || name == "binary") {
      add({kDefine, "VERILATOR_TIMING=1", place()});
      result_.warnings.push_back(
          fmt::format("{}: delays are ignored, in spite of {}", place(), option));
    } else if (name == "work" || is_listed(name, kOutputValues)) {
      value_of(option);
    } else {
      return is_listed(name, kOutputFlags);
    }
    return true;
  }

  void take(const ListWord& word) {
    const std::string& text = word.text;
    if (text[0] != '-' && text[0] != '+') return take_file(word);
    const std::string name = text[0] == '+' ? text : text.substr(text.starts_with("--") ? 2 : 1);
    if (text.starts_with("+libext+")) {
      for (const std::string_view extension : split(text, '+'))
        result_.extensions.emplace_back(extension);
    }
    if (translate(text, name)) {
      rewritten = true;
    } else if (name == "f" || name == "F") {
      nest(text);
    } else if (name == "y" || name == "v") {
      add(path(name == "y" ? kSearchPath : kLibraryFile, value_of(text).text));
    } else if (name == "FI") {
      add({kOther, text, place()});
      add({kOther, path(kFile, value_of(text).text).value, place()});
    } else if (name == "top" || name == "top-module") {
      result_.top = value_of(text).text;
    } else if (text.starts_with("-I") || text.starts_with("+incdir+")) {
      add(path(kSearchPath, text.substr(text[0] == '-' ? 2 : 8)));
    } else if (text.starts_with("-G") || text.starts_with("-pvalue+")) {
      add({kParameter, text.substr(text[1] == 'G' ? 2 : 8), place()});
    } else if (text.starts_with("-D")) {
      define(text.substr(2), word.with_quotes.substr(word.with_quotes.find('D') + 1));
    } else if (text.starts_with("+define+")) {
      const auto macros = split(text, '+'), quoted = split(word.with_quotes, '+');
      for (std::size_t i = 2; i < macros.size(); ++i) {
        if (!macros[i].empty()) define(std::string(macros[i]), std::string(quoted[i]));
      }
    } else {
      add({kOther, text, place()});
    }
  }

  const Design& design_;
  Arguments& result_;
  std::deque<List> open_;
  std::map<Path, std::size_t> readings_;
};

}  // namespace

std::string missing_file(const std::string& name) {
  const std::size_t variable = name.find_first_not_of("${(", name.find('$'));
  if (variable == std::string::npos) return "there is no file " + name;
  return fmt::format("the environment variable {} is not set", first_word(name.substr(variable)));
}

Words Argument::words() const {
  switch (kind) {
    case kLibraryFile: return {"-v", value};
    case kSearchPath: return {"-y", value};
    case kDefine: return {"-D" + value};
    case kParameter: return {"-G" + value};
    default: return {value};
  }
}

std::string Argument::use_fallback() {
  const std::string given = std::exchange(value, std::exchange(fallbacks, {}).at(0));
  return fmt::format("{}: the design does not build with {}, so {} is used", place, given, value);
}

Arguments::Arguments(const Design& design) {
  ListReader reader(design, *this);
  for (const auto& [given, value] : design.inputs) {
    const std::string option = given.empty() && value.ends_with(".f") ? "-f" : given;
    std::error_code ignored;
    const std::filesystem::file_status file = status(design.path_of(value), ignored);
    if (option == "-f" || option == "-F") {
      const Path start = option == "-F" ? Path(value).parent_path() : "";
      reader.read(value, start, start);
      as_given.insert(as_given.end(), {option, value});
      reader.rewritten |= !is_regular_file(file);  // a pipe can be read only once
      continue;
    }
    if (option == "-I" && !is_directory(file))
      throw InputError("{}: there is no such folder to include from", value);
    if (option.empty() && is_other(file)) throw InputError("{}: {}", value, kWhatSourcesAre);
    const Argument::Kind kind = option == "-I"       ? kSearchPath
                                : option == "-D"     ? kDefine
                                : is_directory(file) ? kFolder
                                                     : kFile;
    // Verilator would take such a name for an option.
    const bool is_misleading = kind == kFile && (value.starts_with('-') || value.starts_with('+'));
    all.push_back({kind, is_misleading ? "./" + value : value, kCommandLine});
    for (std::string& word : all.back().words()) as_given.push_back(std::move(word));
  }
  for (const std::string& parameter : design.parameters) {
    all.push_back({kParameter, parameter, kCommandLine});
    as_given.push_back("-G" + parameter);
  }
  if (reader.rewritten) as_given.clear();
}

}  // namespace glimu::design
