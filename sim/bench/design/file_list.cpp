#include "design/file_list.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <set>

#include "design/design.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

constexpr std::size_t kMaxListBytes = 64 << 20;
constexpr std::size_t kMaxNesting = 100;

// Options that say nothing of the design, in lists that were written for other simulators too.
constexpr auto kIgnored = std::to_array<std::string_view>(
    {"-sv", "+v2k", "+systemverilogext", "-timescale=", "+notimingchecks", "+nospecify", "-W",
     "-full64", "-64bit", "-mfcu", "+lint=", "+acc", "-debug_access", "--timing", "--no-timing"});
constexpr auto kIgnoredWithValue =
    std::to_array<std::string_view>({"-timescale", "--timescale", "-work"});

struct Nesting {
  std::vector<Path> open;
  std::set<std::pair<Path, Path>> done;  // lists with their bases: reading one again adds nothing
};

class Reader {
 public:
  Reader(const Path& list, Path base, Listing& listing, Nesting& nesting)
      : list_(list),
        base_(std::move(base)),
        listing_(listing),
        nesting_(nesting),
        text_(decode_text(read_file(list, kMaxListBytes))),
        rest_(text_) {}

  void read() {
    if (!nesting_.done.emplace(canonical(list_), base_).second) return;
    nesting_.open.push_back(canonical(list_));
    while (const auto word = next_word()) take(*word);
    nesting_.open.pop_back();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("{}:{}: {}", list_.string(), std::count(text_.data(), word_start_, '\n') + 1,
                     printable(cause));
  }

  void skip_past(std::string_view end) {
    const std::size_t found = rest_.find(end, 1);
    if (found == std::string_view::npos && end != "\n") fail("this comment has no end");
    rest_.remove_prefix(found == std::string_view::npos ? rest_.size() : found + end.size());
  }

  std::optional<std::string> next_word() {
    for (; word_start_ = rest_.data(), !rest_.empty();) {
      if (rest_.starts_with("//") || rest_.starts_with('#')) {
        skip_past("\n");
      } else if (rest_.starts_with("/*")) {
        skip_past("*/");
      } else if (std::isspace(static_cast<unsigned char>(rest_[0])) != 0 ||
                 rest_.starts_with("\\\n")) {
        rest_.remove_prefix(1);
      } else {
        return read_word();
      }
    }
    return std::nullopt;
  }

  char take_character() {
    const char character = rest_[0];
    rest_.remove_prefix(1);
    return character;
  }

  // The quotes of a macro's value belong to the value.
  std::string read_word() {
    std::string word;
    bool quoted = false;
    while (!rest_.empty() && rest_[0] != '\n' &&
           (quoted || (rest_[0] != ' ' && rest_[0] != '\t'))) {
      // Elsewhere in a path, two slashes are one.
      if (!quoted && rest_.starts_with("//") && Path(word).has_extension() &&
          is_regular_file(find(word, false)))
        break;
      const char next = take_character();
      if (next == '"') {
        quoted = !quoted;
        if (word.starts_with("+define+") || word.starts_with("-D")) word += next;
      } else if (next == '\\' && (rest_.starts_with(' ') || rest_.starts_with('"'))) {
        word += take_character();
      } else {
        word += next == '$' ? read_variable() : std::string(1, next);
      }
    }
    if (quoted) fail("this quotation has no end");
    return word;
  }

  // $NAME, ${NAME} or $(NAME).
  std::string read_variable() {
    const char close = rest_.starts_with('{') ? '}' : rest_.starts_with('(') ? ')' : '\0';
    if (close != '\0') take_character();
    std::string name;
    while (!rest_.empty() && in_word(rest_[0])) name += take_character();
    if (name.empty() || (close != '\0' && (rest_.empty() || take_character() != close)))
      fail("expected a variable after $, as in $NAME or ${NAME}");
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) fail(fmt::format("the environment variable {} is not set", name));
    return value;
  }

  std::string argument_of(const std::string& option) {
    const char* start = word_start_;
    if (auto word = next_word()) return *word;
    word_start_ = start;
    fail(option + " needs something after it");
  }

  // Simulators let a search path name a folder that is not there.
  [[nodiscard]] Path find(const Path& path, bool required) const {
    std::error_code ignored;
    for (const Path& from : {base_, list_.parent_path()}) {
      if (exists(from / path, ignored)) return tidied(from / path);
    }
    if (required) fail(fmt::format("there is no file {}", path.string()));
    return base_ / path;
  }

  void nest(const Path& list, bool from_its_folder) {
    if (std::ranges::count(nesting_.open, canonical(list)) != 0)
      fail(fmt::format("{} includes itself", list.string()));
    if (nesting_.open.size() == kMaxNesting)
      fail(fmt::format("file lists nest more deeply than the limit of {}", kMaxNesting));
    Reader(list, from_its_folder ? list.parent_path() : base_, listing_, nesting_).read();
  }

  void take_plus_option(std::string_view option, std::string_view values) {
    for (const std::string_view value : split(values, '+')) {
      if (value.empty()) continue;
      if (option == "+incdir+") listing_.includes.push_back(find(value, false));
      if (option == "+define+") listing_.defines.emplace_back(value);
      if (option == "+libext+") listing_.extensions.emplace_back(value);
    }
  }

  void take(const std::string& word) {
    const auto value = [&] { return word.size() > 2 ? word.substr(2) : argument_of(word); };
    const auto begins = [&](std::string_view start) { return word.starts_with(start); };
    if (word == "-f" || word == "-F") {
      nest(find(value(), true), word == "-F");
    } else if (word == "-y") {
      listing_.libraries.push_back(find(value(), false));
    } else if (word == "-v") {
      listing_.library_files.push_back(find(value(), true));
    } else if (word == "-incdir") {
      listing_.includes.push_back(find(argument_of(word), false));
    } else if (word == "-define") {
      listing_.defines.push_back(argument_of(word));
    } else if (std::ranges::count(kIgnoredWithValue, word) != 0) {
      argument_of(word);
    } else if (begins("-I")) {
      listing_.includes.push_back(find(value(), false));
    } else if (begins("-D")) {
      listing_.defines.push_back(value());
    } else if (begins("+incdir+") || begins("+define+") || begins("+libext+")) {
      take_plus_option(word.substr(0, 8), word.substr(8));
    } else if (!begins("-") && !begins("+")) {
      listing_.sources.push_back(find(word, true));
    } else if (std::ranges::none_of(kIgnored, begins)) {
      fail(
          fmt::format("glimu does not know {}; a list can have files, +incdir+, +define+, "
                      "+libext+, -f, -F, -y, -v, -I and -D",
                      word));
    }
  }

  Path list_, base_;
  Listing& listing_;
  Nesting& nesting_;
  std::string text_;
  std::string_view rest_;
  const char* word_start_ = nullptr;
};

}  // namespace

void read_file_list(const Path& list, const Path& base, Listing& listing) {
  Nesting nesting;
  Reader(list, base, listing, nesting).read();
}

}  // namespace glimu::design
