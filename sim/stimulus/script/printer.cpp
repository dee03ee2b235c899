#include "script/printer.hpp"

#include <fmt/core.h>

#include <cmath>

#include "gl/registry.hpp"
#include "requests/names.hpp"
#include "script/command.hpp"
#include "support/overloaded.hpp"

namespace glimu::script {

std::string format_number(double value) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value < 0 ? "-INFINITY" : "INFINITY";
  return fmt::format("{}", value);
}

std::string format_float(double value) {
  if (!std::isfinite(value) || is_integer_in(value, 0, UINT32_MAX)) return format_number(value);
  return fmt::format("{}", static_cast<float>(value));
}

std::string format_string(std::string_view text) {
  std::string result = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

std::string format_list(std::size_t entries, const std::function<std::string(std::size_t)>& entry) {
  constexpr std::size_t kShortestRun = 5;
  std::string list = "{";
  const auto append = [&](const std::string& text) {
    list += (list.size() > 1 ? ", " : "") + text;
  };
  std::string next = entries != 0 ? entry(0) : "";
  for (std::size_t i = 0; i < entries;) {
    const std::string current = next;
    const std::size_t start = i;
    while (++i < entries && (next = entry(i)) == current) {
    }
    const std::size_t run = i - start;
    if (run >= kShortestRun || (run > 1 && current.find(',') != std::string::npos)) {
      append(fmt::format("{}{{{}}}", run, current));
    } else {
      for (std::size_t k = 0; k < run; ++k) append(current);
    }
  }
  return list + '}';
}

std::string_view field_name(const gl::Format& format, unsigned field) {
  return format.kind == gl::Format::kLuminance && field == 0 ? "luminance"
                                                             : kComponentNames[format.order[field]];
}

std::string format_value(const Value& value) {
  return std::visit(Overloaded{
                        [](double number) { return format_number(number); },
                        [](Null) { return std::string("NULL"); },
                        [](const std::string& text) { return format_string(text); },
                        [](const auto&) { return std::string("..."); },
                    },
                    value.content);
}

std::string format_call(const Call& call, std::span<const std::string> data) {
  std::string text = std::string(call.command->name) + '(';
  auto next_data = data.begin();
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Value& argument = call.arguments[i];
    const auto* number = std::get_if<double>(&argument.content);
    if (i != 0) text += ", ";
    switch (call.command->parameters[i].kind) {
      case Parameter::kData: text += next_data != data.end() ? *next_data++ : "..."; break;
      case Parameter::kEnum: text += gl::enum_name(as_unsigned(*number)); break;
      case Parameter::kBoolean: text += *number != 0 ? "GL_TRUE" : "GL_FALSE"; break;
      case Parameter::kDouble: text += fmt::format("{}", *number); break;
      case Parameter::kFloat: text += format_float(*number); break;
      default: text += format_value(argument);
    }
  }
  return text + ')';
}

}  // namespace glimu::script
