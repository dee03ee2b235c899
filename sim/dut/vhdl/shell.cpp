#include "vhdl/shell.hpp"

#include <fmt/ranges.h>

#include "support/text.hpp"
#include "vhdl/verilog.hpp"

namespace glimu::vhdl {
namespace {

constexpr std::string_view kUnset = "\"glimu: not given\"";

std::string report_of(const Shell& shell) { return "glimu needs " + shell.name + " with:"; }

std::string condition_for(const Shell& shell, const Shell::Variant& variant) {
  std::string text = "1";
  for (std::size_t i = 0; i < shell.generics.size(); ++i) {
    const std::string name = identifier(shell.generics[i].name), &value = variant.values[i];
    text +=
        value.empty()
            ? fmt::format(" && {} === {}", name, kUnset)
            : fmt::format(" && {0} === {1} && $bits({0}) == $bits({1}) && ({0} < 0) == ({1} < 0)",
                          name, value);
  }
  return text;
}

}  // namespace

bool Shell::respell(const std::string& pin) {
  for (auto* declarations : {&generics, &ports}) {
    for (Declaration& declaration : *declarations) {
      if (declaration.name == pin || lower_case(declaration.name) != lower_case(pin)) continue;
      if (!respelled.insert(lower_case(pin)).second) return false;
      declaration.name = pin;
      return true;
    }
  }
  return false;
}

// Each value is "unset,negative,bits".
std::optional<Words> Shell::values_in(std::string_view message) const {
  const std::size_t start = message.find(report_of(*this));
  if (start == std::string_view::npos) return {};
  Words values = words_of(message.substr(start + report_of(*this).size()));
  if (values.size() != generics.size()) return {};
  for (std::string& value : values) {
    const std::string bits = value.substr(4);
    value = value[0] == '1'
                ? ""
                : fmt::format("{}'{}b{}", bits.size(), value[2] == '1' ? "s" : "", bits);
  }
  return values;
}

std::string Shell::text() const {
  Words parameters, names;
  std::string format = report_of(*this), values, choice, body;
  for (const Declaration& generic : generics) {
    parameters.push_back(fmt::format("parameter {}= {}", identifier(generic.name), kUnset));
    format += " %b,%b,%b";
    values += fmt::format(", {0} === {1}, {0} < 0, {0}", identifier(generic.name), kUnset);
  }
  for (std::size_t i = 0; i < variants.size(); ++i)
    choice += fmt::format("{} ? {} :\n", condition_for(*this, variants[i]), i);
  for (const Declaration& port : ports) {
    std::string width;
    for (std::size_t i = 0; i < variants.size(); ++i) {
      width += fmt::format("_variant == {} ? {} : ", i,
                           std::max<std::size_t>(variants[i].widths.at(lower_case(port.name)), 1));
    }
    names.push_back(identifier(port.name));
    body += fmt::format("{} wire [({}1) - 1:0] {};\n", port.mode == "in" ? "input" : "output",
                        width, names.back());
  }
  for (std::size_t i = 0; i < variants.size(); ++i) {
    Words pins;
    for (const Declaration& port : ports) {
      if (variants[i].widths.at(lower_case(port.name)) != 0)
        pins.push_back(
            fmt::format(".{}({})", identifier(lower_case(port.name)), identifier(port.name)));
    }
    body += fmt::format("if (_variant == {}) begin : vhdl {}\\entity ({}); end else\n", i,
                        identifier(variants[i].module), fmt::join(pins, ",\n"));
  }
  // If an option hides the report, the design must still not run without the entity.
  return fmt::format(
      "{0}module {1}#({2}) ({3});\nlocalparam _variant = {4} -1;\n{5}begin\n"
      "/* verilator lint_on USERERROR */\n{0}$error(\"{6}\"{7});\n"
      "{0}initial $fatal(1, \"the generics of {8} are not known\");\nend\nendmodule\n",
      line_directive(place), identifier(name), fmt::join(parameters, ",\n"),
      fmt::join(names, ",\n"), choice, body, format, values, name);
}

}  // namespace glimu::vhdl
