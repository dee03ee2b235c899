// Finds the scripts that a regression is given.
#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace glimu::cli {

/// The scripts among these files and folders, except those that glimu has written to `out`. Throws
/// InputError.
std::vector<std::string> scripts_in(const std::vector<Path>& inputs, const Path& out);

}  // namespace glimu::cli
