#include "sources/interfaces.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <span>

#include "sources/selection.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

using Tokens = std::span<const std::string_view>;
using Renaming = std::map<std::string, std::string, std::less<>>;

bool is_any(std::string_view token, std::string_view words) {
  return std::ranges::count(split(words, ' '), token) != 0;
}

// The first of the words that is outside any brackets, or the end.
std::size_t outer(Tokens tokens, std::string_view words) {
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (depth == 0 && is_any(tokens[i], words)) return i;
    depth += int{is_any(tokens[i], "( [ {")} - int{is_any(tokens[i], ") ] }")};
  }
  return tokens.size();
}

// Takes the tokens before one of the words off the front, and drops that word.
Tokens take_until(Tokens& tokens, std::string_view words) {
  const Tokens front = tokens.first(outer(tokens, words));
  tokens = tokens.subspan(std::min(front.size() + 1, tokens.size()));
  return front;
}

bool skip(Tokens& tokens, std::string_view words) {
  if (tokens.empty() || !is_any(tokens[0], words)) return false;
  tokens = tokens.subspan(1);
  return true;
}

std::string spelled(Tokens tokens, const Renaming& renaming = {}) {
  std::string text;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view last = i != 0 ? tokens[i - 1] : "";
    if (i != 0 && last.end() != tokens[i].begin()) text += ' ';
    const auto other = is_any(last, ". ::") ? renaming.end() : renaming.find(tokens[i]);
    text += other != renaming.end() ? other->second : tokens[i];
  }
  return text;
}

// One name of a declaration, such as "input logic [7:0] a [2] = 0".
struct Declared {
  std::string keyword;  // a direction, `parameter` or `localparam`
  Tokens type;
  std::string name;
  Tokens dimensions, value;

  [[nodiscard]] std::string text(const std::string& start, const std::string& as,
                                 const Renaming& renaming = {}) const {
    Words parts{start, spelled(type, renaming), as, spelled(dimensions, renaming)};
    if (!value.empty() && !is_any(start, "input output inout"))
      parts.push_back("= " + spelled(value, renaming));
    std::erase(parts, "");
    return fmt::format("{}", fmt::join(parts, " "));
  }
};

void add_declared(Tokens list, std::string keyword, std::vector<Declared>& all) {
  for (Tokens type; !list.empty();) {
    Tokens value = take_until(list, ","), item = take_until(value, "=");
    if (!item.empty() && is_any(item[0], "input output inout parameter localparam")) {
      keyword = item[0], type = {};
      item = item.subspan(1);
    }
    std::size_t end = item.size();
    for (int depth = 0; end != 0 && (depth != 0 || item[end - 1] == "]"); --end)
      depth += int{item[end - 1] == "]"} - int{item[end - 1] == "["};
    if (end == 0) continue;
    if (end > 1) type = item.first(end - 1);
    all.push_back({keyword, type, std::string(item[end - 1]), item.subspan(end), value});
  }
}

// A module or an interface.
struct Header {
  Words imports;
  std::vector<Declared> parameters, ports;
  Tokens body;

  explicit Header(Tokens rest) {
    while (skip(rest, "import")) imports.push_back(spelled(take_until(rest, ";")));
    if (skip(rest, "#") && skip(rest, "("))
      add_declared(take_until(rest, ")"), "parameter", parameters);
    if (skip(rest, "(")) add_declared(take_until(rest, ")"), "", ports);
    skip(rest, ";");
    body = take_until(rest, "endmodule endinterface");
  }
};

struct Interface : Header {
  std::vector<Declared> signals;
  std::map<std::string, Renaming, std::less<>> modports;  // from a signal to its direction
  Outline::Names driven;                                  // by the interface itself

  explicit Interface(Tokens tokens) : Header(tokens) {
    for (Tokens rest = body; !rest.empty();) {
      // Only declarations matter.
      if (const std::string word(rest[0]); is_any(word, "function task clocking property sequence"))
        take_until(rest, "end" + word);
      else if (skip(rest, "`ifdef `ifndef `elsif :"))
        rest = rest.subspan(rest.empty() ? 0 : 1);
      else if (!skip(rest, "`else `endif end"))
        add_statement(take_until(rest, ";"));
    }
  }

  void add_statement(Tokens statement) {
    if (skip(statement, "import")) {
      imports.push_back(spelled(statement));
    } else if (skip(statement, "modport")) {
      while (!statement.empty()) add_modport(take_until(statement, ","));
    } else if (skip(statement, "typedef")) {
      static constexpr std::array<std::string_view, 1> kType{"type"};
      if (statement.size() > 1)
        parameters.push_back({"localparam",
                              kType,
                              std::string(statement.back()),
                              {},
                              statement.first(statement.size() - 1)});
    } else if (skip(statement, "assign")) {
      driven.emplace(statement.empty() ? "" : statement[0]);
    } else if (statement.size() < 2) {
      return;
    } else if (is_any(statement[0], "parameter localparam")) {
      add_declared(statement, "", parameters);
    } else if (is_signal(statement)) {
      const std::size_t first = signals.size();
      add_declared(statement, "", signals);
      for (const Declared& signal : std::span(signals).subspan(first)) {
        if (statement[0] == "wire" && !signal.value.empty()) driven.insert(signal.name);
      }
    }
  }

  static bool is_signal(Tokens statement) {
    if (is_any(statement[0], "logic wire reg bit tri var byte int integer struct enum"))
      return true;
    const Tokens start = statement.first(outer(statement, "="));
    return outer(start, "( : @ < #") == start.size() && start.size() > 1 && in_word(start[0][0]) &&
           (start.back() != "]" || in_word(start[1][0])) &&
           !is_any(start[0],
                   "always always_comb initial else begin genvar default timeunit "
                   "timeprecision");
  }

  void add_modport(Tokens modport) {
    Renaming& directions = modports[spelled(take_until(modport, "("))];
    std::vector<Declared> listed;
    add_declared(take_until(modport, ")"), "", listed);
    for (const Declared& signal : listed) directions[signal.name] = signal.keyword;
  }
};

class Wrapper {
 public:
  explicit Wrapper(const std::vector<Source>& sources) {
    for (const Source& source : sources)
      files_.push_back(tokens_of(texts_.emplace_back(source_text(source.path))));
  }

  // Empty if the top's header has no interface port that is understood.
  std::string text(const std::string& name) {
    const auto tokens = unit("module", name);
    if (!tokens) return "";
    const Header top(*tokens);
    imports_ = top.imports;
    Words overrides, pins;
    for (const Declared& parameter : top.parameters) {
      parameters_.push_back(parameter.text(parameter.keyword, parameter.name));
      if (parameter.keyword == "parameter") overrides.push_back(pin(parameter.name));
    }
    for (const Declared& port : top.ports) {
      pins.push_back(pin(port.name));
      const auto bus = port.type.empty() ? std::nullopt : unit("interface", port.type[0]);
      if (!bus) ports_.push_back(port.text(port.keyword, port.name));
      if (bus && !port.dimensions.empty()) return "";
      if (bus) flatten(port, Interface(*bus), top);
    }
    if (body_.empty()) return "";
    std::string text = "module " + name + "_wrapper";
    for (const std::string& package : std::set(imports_.begin(), imports_.end()))
      text += fmt::format(" import {};", package);
    if (!parameters_.empty()) text += fmt::format(" #(\n  {}\n)", fmt::join(parameters_, ",\n  "));
    return fmt::format("{} (\n  {}\n);\n{}  {}\nendmodule\n", text, fmt::join(ports_, ",\n  "),
                       body_, instance(name, overrides, "u_" + name, pins));
  }

 private:
  static std::string pin(const std::string& name, const std::string& net = "") {
    return fmt::format(".{}({})", name, net.empty() ? name : net);
  }

  static std::string instance(std::string_view type, const Words& overrides,
                              const std::string& name, const Words& pins) {
    return fmt::format("{} {}{} ({});", type,
                       overrides.empty() ? "" : fmt::format("#({}) ", fmt::join(overrides, ", ")),
                       name, fmt::join(pins, ", "));
  }

  // The tokens after its name.
  [[nodiscard]] std::optional<Tokens> unit(std::string_view kind, std::string_view name) const {
    for (const Tokens file : files_) {
      const std::array start{kind, name};
      const auto found = std::search(file.begin(), file.end(), start.begin(), start.end());
      if (found != file.end()) return Tokens(found + std::ssize(start), file.end());
    }
    return {};
  }

  // Whether a statement of the top starts with "port.signal =" or "port.signal <=".
  static bool assigns(const Header& top, std::string_view port, std::string_view signal) {
    const std::array<std::string_view, 3> name{port, ".", signal};
    for (Tokens rest = top.body;;) {
      const auto found = std::search(rest.begin(), rest.end(), name.begin(), name.end());
      if (found == rest.end()) return false;
      const bool starts = is_any(*(found - 1), "assign ; begin end else ) : always_comb");
      rest = Tokens(found + std::ssize(name), rest.end());
      while (skip(rest, "[")) take_until(rest, "]");
      if (starts && !rest.empty() && is_any(rest[0], "= <")) return true;
    }
  }

  void flatten(const Declared& port, const Interface& bus, const Header& top) {
    const auto own = [&](const Declared& member) { return port.name + '_' + member.name; };
    imports_.insert(imports_.end(), bus.imports.begin(), bus.imports.end());
    Renaming renaming;
    Words overrides, pins;
    for (const Declared& parameter : bus.parameters) {
      parameters_.push_back(parameter.text(parameter.keyword, own(parameter), renaming));
      renaming[parameter.name] = own(parameter);
      if (parameter.keyword == "parameter")
        overrides.push_back(pin(parameter.name, own(parameter)));
    }
    for (const Declared& inner : bus.ports) {
      const auto same = std::ranges::find(top.ports, inner.name, &Declared::name);
      const bool is_shared = same != top.ports.end() && same->keyword == "input";
      if (!is_shared) ports_.push_back(inner.text(inner.keyword, own(inner), renaming));
      pins.push_back(pin(inner.name, is_shared ? inner.name : own(inner)));
    }
    body_ += fmt::format("  {}\n", instance(port.type[0], overrides, port.name, pins));
    const auto modport =
        port.type.size() == 3 ? bus.modports.find(port.type[2]) : bus.modports.end();
    if (modport == bus.modports.end())
      body_ +=
          fmt::format("  // {} has no modport, so check its signals' directions.\n", port.name);
    for (const Declared& signal : bus.signals) {
      std::string direction = assigns(top, port.name, signal.name) ? "output" : "input";
      if (modport != bus.modports.end())
        direction = modport->second.contains(signal.name) ? modport->second.at(signal.name) : "";
      if (direction.empty() || bus.driven.contains(signal.name)) continue;
      ports_.push_back(signal.text(direction, own(signal), renaming));
      const std::string member = port.name + '.' + signal.name;
      body_ += direction == "output" ? fmt::format("  assign {} = {};\n", own(signal), member)
                                     : fmt::format("  assign {} = {};\n", member, own(signal));
    }
    body_ += '\n';
  }

  std::deque<std::string> texts_;
  std::vector<std::vector<std::string_view>> files_;
  Words imports_, parameters_, ports_;
  std::string body_;
};

}  // namespace

std::string advice_on_interfaces(const std::string& top, const std::vector<Source>& sources) {
  const std::string wrapper = Wrapper(sources).text(top);
  const std::string cause = fmt::format(
      "glimu: {} has SystemVerilog interfaces among its ports, which Verilator can't build on a "
      "top module. Wrap it in a module that has plain ports, and name that with --top.",
      top);
  if (wrapper.empty()) return printable(cause);
  return printable(fmt::format(
      "{} Here is one to start from; check the values of the interfaces' parameters:\n\n{}", cause,
      trimmed(wrapper)));
}

}  // namespace glimu::design
