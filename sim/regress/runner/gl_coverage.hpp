// The test plan's coverage bins for GL calls.
#pragma once

#include "description/description.hpp"
#include "results/coverage.hpp"
#include "script/interpreter.hpp"

namespace glimu::regress {

/// Adds every such bin, with no hits.
void plan_gl_coverage(Coverage& coverage, const UnitKind& kind);

void note_call(Coverage& coverage, const script::Call& call, const script::Outcome& outcome);

}  // namespace glimu::regress
