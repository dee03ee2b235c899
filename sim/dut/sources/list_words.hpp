// The words of a file list, split as Verilator splits them.
#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace glimu::design {

struct ListWord {
  std::string text;
  std::string with_quotes;  ///< Other simulators keep the quotes in a macro's value.
  std::size_t line;
};

/// Throws InputError for a comment without an end.
std::vector<ListWord> split_list(const Path& list, std::string_view text);

/// One word, as a list must spell it.
std::string escaped_for_list(std::string_view word);

/// With $NAME, ${NAME} and $(NAME) replaced, where the environment has them.
std::string with_variables(std::string_view text);

}  // namespace glimu::design
