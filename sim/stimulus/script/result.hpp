// What a call gives back, how it is printed, and how it is checked.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "gl/packed.hpp"
#include "script/syntax.hpp"

namespace glimu::script {

/// The kind of value that a command returns, which decides how it is printed.
enum class Returns {
  kNothing,
  kError,
  kBoolean,
  kNumber,
  kString,
  kParameter,
  kBins,
  kRange,
  kPixels,
};

using Result = std::variant<Null, double, std::string, gl::Packed>;

/// What a command returns when GL refuses it.
Result refused(Returns returns);

/// The result in script syntax, as it would follow `==`.
std::string format_result(Returns returns, const Result& result);

/// One element of a result, or of an expectation about it.
std::string format_element(Returns returns, double value, bool is_float);

/// The first place at which a result is not as expected, if there is one. Throws Mistake if the
/// expectation is a file in `folder` that can't be read.
std::optional<Mistake> first_mismatch(Returns returns, const Result& result, const Value& expected,
                                      const Path& folder);

}  // namespace glimu::script
