// Sets of parameters from the data sheets' whole ranges.
#pragma once

#include <vector>

#include "core/parameters.hpp"

namespace glimu::cases {

enum class Tops { kTop, kPipeline, kBoth };

/// Different sets, corners first, for each top in turn that can have the pinned values. A larger
/// `count` only adds sets, and there are fewer if the pins leave no more. Throws
/// std::invalid_argument if no top can have those values.
std::vector<Config> parameter_sets(std::size_t count, Tops tops = Tops::kBoth,
                                   const ParameterValues& pinned = {});

}  // namespace glimu::cases
