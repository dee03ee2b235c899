// Formats values and calls in script syntax.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "gl/formats.hpp"
#include "script/syntax.hpp"

namespace glimu::script {

std::string format_number(double value);
/// With just enough digits to give the same GL_FLOAT again.
std::string format_float(double value);
std::string format_string(std::string_view text);

/// `{1, 2, 8{0}}`. An entry may be several elements, such as a pixel's; runs of one are folded.
std::string format_list(std::size_t entries, const std::function<std::string(std::size_t)>& entry);

/// "red", "luminance" and so on.
std::string_view field_name(const gl::Format& format, unsigned field);

/// Any value but data, which is shown as "...".
std::string format_value(const Value& value);

/// A call without its expectation, with enums by name. `data` stands for its pointer arguments.
std::string format_call(const Call& call, std::span<const std::string> data = {});

}  // namespace glimu::script
