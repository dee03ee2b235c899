// The commands that read the unit's state. They are never compiled into a display list.
#pragma once

#include "preload/context.hpp"

namespace glimu::preload {

/// A glGet*Parameter*v command.
void query(std::string_view name, Enum target, Enum parameter, void* values);

/// A number that such a command gives as an integer, or 0 if it is refused. No error is raised.
Int ask(Context& context, std::string_view name, Enum target, Enum parameter);

/// Where a table or a filter is to be packed.
struct Place {
  void* pointer;
  std::optional<Int> room = std::nullopt;  ///< A glGetn command's bufSize.
};

/// A glGet command for a table or a filter, whose last argument is its type. The result's first
/// `split` bytes go to `first`, and any others to `second`.
void read_back(std::string_view name, const std::vector<double>& arguments, Place first,
               std::size_t split = SIZE_MAX, Place second = {});

}  // namespace glimu::preload
