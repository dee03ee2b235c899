// How much of a script applies to a unit with other parameters than it was written for.
#pragma once

#include <set>

#include "kinds/resolver.hpp"
#include "script/interpreter.hpp"

namespace glimu::regress {

struct ScriptFit {
  std::string obstacle;              ///< Why it can't run on the unit. Empty if it can.
  std::set<script::Offset> excused;  ///< The calls whose answers do not hold for the unit.
};

/// The untimed model decides. It excuses only what it accepts for a unit that the script may have
/// been written for: the script's own configuration, or else `asked`, `default` or `full`. So a
/// script that is wrong everywhere still fails.
ScriptFit fit_of(const script::Script& script, const script::Defaults& defaults,
                 const Description& unit, const Description& asked);

}  // namespace glimu::regress
