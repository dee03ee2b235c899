#include "script/result.hpp"

#include <fmt/core.h>

#include <cmath>

#include "gl/registry.hpp"
#include "script/command.hpp"
#include "script/printer.hpp"
#include "support/overloaded.hpp"

namespace glimu::script {

Result refused(Returns returns) {
  if (returns >= Returns::kParameter) return gl::Packed();
  if (returns == Returns::kNothing || returns == Returns::kString) return Null{};
  return 0.0;
}

std::string format_element(Returns returns, double value, bool is_float) {
  if (returns == Returns::kError && value == GL_NO_ERROR) return "GL_NO_ERROR";
  if (returns == Returns::kBoolean && (value == 0 || value == 1))
    return value == 0 ? "GL_FALSE" : "GL_TRUE";
  // A parameter is a width, which is a power of two, a small number, or else a format or a mode.
  const bool is_format = returns == Returns::kParameter &&
                         is_integer_in(value, GL_MODELVIEW, GL_REPLICATE_BORDER) &&
                         !std::has_single_bit(static_cast<unsigned>(value));
  if (is_format || (returns == Returns::kError && is_integer_in(value, 0, UINT32_MAX))) {
    return gl::enum_name(static_cast<gl::Enum>(value));
  }
  return is_float ? format_float(value) : format_number(value);
}

std::string format_result(Returns returns, const Result& result) {
  return std::visit(Overloaded{
                        [](Null) { return std::string("NULL"); },
                        [&](double value) { return format_element(returns, value, false); },
                        [](const std::string& text) { return format_string(text); },
                        [&](const gl::Packed& packed) {
                          const bool is_float = packed.layout().type().kind == gl::Type::kFloat;
                          return format_list(packed.elements(), [&](std::size_t i) {
                            return packed.is_written(i)
                                       ? format_element(returns, packed.value(i), is_float)
                                       : "_";
                          });
                        },
                    },
                    result);
}

}  // namespace glimu::script
