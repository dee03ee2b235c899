#include "vhdl/constants.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

using Insertions = std::map<std::size_t, std::string>;

bool among(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

struct Assignments {
  std::string part;               // a part that exists, if any part is assigned
  std::vector<std::size_t> ends;  // after each statement that assigns the whole
};

// Such as `(others => '0')`, which is the same from either end.
bool is_uniform(const Units& file, std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < end; ++i) {
    if (!among(file.word(i), {"(", ")", "others", "=", ">", "'0'", "'1'"})) return false;
  }
  return true;
}

// `sign` is ":=" for variables, and "<" for signals.
std::map<std::string, Assignments> assignments_in(const Units& file, std::size_t first,
                                                  std::size_t last, std::string_view sign) {
  std::map<std::string, Assignments> all;
  for (std::size_t i = first; i < last; ++i) {
    if (!among(file.word(i - 1), {";", "begin", "then", "else", "loop", ">"})) continue;
    std::size_t next = i + 1;
    while (among(file.word(next), {"(", "."}))
      next = file.word(next) == "." ? next + 2 : file.find(next + 1, {}) + 1;
    if (file.word(next) != sign || (sign == "<" && file.word(next + 1) != "=")) continue;
    const std::size_t end = file.find(next, {";", "then"});
    if (file.word(end) != ";") continue;
    Assignments& object = all[file.word(i)];
    if (next == i + 1) {
      if (!is_uniform(file, next + 1, end)) object.ends.push_back(file.tokens[end].at + 1);
    } else if (file.word(i + 1) == ".") {
      object.part = '.' + file.word(i + 2);
    } else if (file.word(file.find(i + 2, {","})) == ",") {
      object.part = fmt::format("({0}'left(1), {0}'left(2))", file.word(i));
    } else {
      object.part = fmt::format("({}'left)", file.word(i));
    }
  }
  return all;
}

// The subtype in the last declaration of a name before a token, or nothing.
std::string subtype_of(const Units& file, const std::string& name, std::size_t before) {
  for (std::size_t i = before; i-- > 1;) {
    std::size_t first = i, type = i + 1;
    if (file.word(i) != name) continue;
    while (file.word(first - 1) == ",") first -= 2;
    while (file.word(type) == ",") type += 2;
    if (file.word(type++) != ":") continue;
    const bool is_port = among(file.word(type), {"out", "buffer"});
    if (!is_port && file.word(first - 1) != "signal") continue;
    type += is_port ? 1 : 0;
    const std::size_t end = file.find(type, {":=", ";"});
    std::string text;
    for (std::size_t part = type; part < end; ++part) {
      const Token& token = file.tokens[part];
      const bool touches = token.at + token.text.size() == file.tokens.at(part + 1).at;
      text += file.text.substr(token.at, token.text.size()) + (touches ? "" : " ");
    }
    const bool is_open = end == type + 1 && (file.word(type).ends_with("signed") ||
                                             file.word(type).ends_with("logic_vector"));
    return is_open ? fmt::format("{}({}'range)", text, name) : text;
  }
  return "";
}

std::string subtype_of_port(const std::string& entity, const std::string& name,
                            const std::vector<const File*>& files) {
  for (const File* file : files) {
    const Units& units = file->units;
    for (std::size_t i = 0; i < units.tokens.size(); ++i) {
      if (units.word(i) != "entity" || units.word(i + 1) != entity || units.word(i + 2) != "is")
        continue;
      const auto& ports = std::ranges::find(units.all, entity, &Unit::name)->ports;
      if (std::ranges::any_of(ports, [&](auto& port) { return lower_case(port.name) == name; }))
        return subtype_of(units, name, units.find(i, {"end"}));
    }
  }
  return "";
}

void mend_signals(const Units& file, std::size_t process, const std::vector<const File*>& files,
                  Insertions& insertions) {
  std::size_t head = process, last = process;
  if (file.word(head + 1) == "(") head = file.find(head + 2, {});
  if (file.word(head + 1) == "is") ++head;
  do last = file.find(last + 1, {"process"});
  while (file.word(last) == ")");
  std::string entity;
  for (const Unit& unit : file.all)
    entity = unit.at < file.tokens[process].at ? unit.owner : entity;
  for (const auto& [name, object] : assignments_in(file, head, last, "<")) {
    if (object.part.empty() || object.ends.empty() || entity.empty()) continue;
    std::string subtype = subtype_of_port(entity, name, files);
    if (subtype.empty()) subtype = subtype_of(file, name, process);
    if (subtype.empty()) continue;
    const std::string twin = fmt::format("glimu_twin{}", object.ends[0]);
    insertions[file.tokens[head].at + file.word(head).size()] +=
        fmt::format(" variable {} : {}; ", twin, subtype);
    for (const std::size_t end : object.ends)
      insertions[end] += fmt::format(" if glimu_never then {} <= {}; end if;", name, twin);
  }
}

void mend_variable(const Units& file, std::size_t declared, bool in_process,
                   Insertions& insertions) {
  const std::string& name = file.word(declared);
  std::size_t last = declared + 1;
  while (last < file.tokens.size() && file.word(last) != "process" &&
         !(file.word(last) == name && file.word(last + 1) == ":"))
    ++last;
  Assignments object = assignments_in(file, declared + 1, last, ":=")[name];
  if (object.part.empty()) return;
  // A subprogram's variable takes its initial value in each call.
  const std::size_t value = file.find(declared, {":=", ";"}), begin = file.find(value, {"begin"});
  if (!in_process && file.word(value) == ":=" && file.word(begin) == "begin" &&
      !is_uniform(file, value + 1, file.find(value, {";"})))
    object.ends.push_back(file.tokens[begin].at + file.word(begin).size());
  const std::string statement = fmt::format(" {0}{1} := {0}{1};", name, object.part);
  for (const std::size_t end : object.ends) {
    insertions[end] += object.part[0] == '.'
                           ? statement
                           : fmt::format(" if {}'length > 0 then{} end if;", name, statement);
  }
}

}  // namespace

Insertions constants_as_nets(const Units& file, const std::vector<const File*>& files) {
  Insertions insertions;
  bool in_process = false;
  for (std::size_t i = 0; i < file.tokens.size(); ++i) {
    if (among(file.word(i), {"process", "function", "procedure"}))
      in_process = (file.word(i) == "process") != (file.word(i - 1) == "end");
    if (file.word(i) == "process" && in_process) mend_signals(file, i, files, insertions);
    if (file.word(i) != "variable" || file.word(i - 1) == "shared") continue;
    for (std::size_t name = i + 1; name == i + 1 || file.word(name - 1) == ","; name += 2)
      mend_variable(file, name, in_process, insertions);
  }
  return insertions;
}

}  // namespace glimu::vhdl
