// The error that ends a command with exit status 2.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>

namespace glimu {

/// Bad usage or bad input. The message is complete, and is shown to the user as it is.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : std::runtime_error(message) {}

  template <typename First, typename... Rest>
  InputError(fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest)
      : InputError(fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...)) {}
};

}  // namespace glimu
