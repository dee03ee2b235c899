// Finds the first difference between what the model predicted and what the RTL did.
#pragma once

#include <optional>

#include "cosim/divergence.hpp"

namespace glimu {

/// Compares cycles and values, or only order and values if `timed` is false.
std::optional<Divergence> first_difference(const Transfer& transfer, unsigned lanes, bool timed,
                                           const Trace& model, const Trace& rtl);

}  // namespace glimu
