// Lists of whole numbers, as the commands that bypass GL take them.
#pragma once

#include <fmt/core.h>

#include "script/command.hpp"

namespace glimu::script {

/// Reads a repeating list of whole numbers. An omitted list is empty.
template <typename Number>
std::vector<Number> pattern_of(const Value* value, std::size_t longest, double least, double most) {
  if (value == nullptr) return {};
  const auto* list = std::get_if<List>(&value->content);
  if (list == nullptr || list->size > longest)
    throw Mistake(value->offset, fmt::format("expected a list of at most {} numbers", longest));
  std::vector<Number> pattern(list->size);
  ListReader reader(*list);
  for (Number& number : pattern) {
    const List::Item& item = reader.next();
    if (item.kind != List::Item::kNumber || !is_integer_in(item.number, least, most))
      throw Mistake(item.offset, fmt::format("expected a whole number from {} to {}", least, most));
    number = static_cast<Number>(static_cast<std::int64_t>(item.number));
  }
  return pattern;
}

}  // namespace glimu::script
