// The test plan's bins that GL calls fill.
#pragma once

#include "description/description.hpp"
#include "results/coverage.hpp"
#include "script/interpreter.hpp"

namespace glimu::regress {

/// Adds every such bin, not yet hit.
void plan_gl_coverage(Coverage& coverage, const UnitKind& kind);

void note_call(Coverage& coverage, const script::Call& call, const script::Outcome& outcome);

}  // namespace glimu::regress
