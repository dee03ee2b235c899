#include "runner/script_fit.hpp"

#include <fmt/core.h>

#include "support/errors.hpp"
#include "testbench/simulate.hpp"

namespace glimu::regress {
namespace {

struct Trial {
  std::string error;
  std::set<script::Offset> met, unmet;
};

Trial try_untimed(const script::Script& script, const script::Defaults& defaults,
                  const Description& unit) {
  Trial trial;
  const auto note = [&](const script::Call& call, const script::Outcome& outcome) {
    if (!call.expected) return;
    const auto mismatch = first_mismatch(call.command->returns, outcome.result, *call.expected,
                                         script.source.path.parent_path());
    (mismatch ? trial.unmet : trial.met).insert(call.offset);
  };
  try {
    simulate({.unit = unit, .backend = Backend::kUntimed},
             [&](Unit& model) { script::run(script, defaults, model, note); });
  } catch (const InputError& error) {
    trial.error = error.what();
  }
  return trial;
}

}  // namespace

ScriptFit fit_of(const script::Script& script, const script::Defaults& defaults,
                 const Description& unit, const Description& asked) {
  const bool has_stages = unit.kind->has_stages() || script::uses_stages(script);
  std::vector<Description> homes{describe(has_stages ? kFullConfig : kDefaultConfig), asked};
  if (script.config) homes = {describe(*script.config, script.parameters)};
  if (script.config && homes[0].kind != unit.kind)
    return {.obstacle = fmt::format("its configuration is one of {}", homes[0].kind->top())};

  const Trial here = try_untimed(script, defaults, unit);
  ScriptFit fit;
  if (here.error.empty() && here.unmet.empty()) return fit;
  for (const Description& home : homes) {
    const Trial there = try_untimed(script, defaults, home);
    if (there.error.empty()) fit.obstacle = here.error.substr(0, here.error.find('\n'));
    for (const script::Offset call : here.unmet) {
      if (there.met.contains(call)) fit.excused.insert(call);
    }
  }
  // It is a reason here, and no error.
  constexpr std::string_view kLabel = " error:";
  if (const std::size_t at = fit.obstacle.find(kLabel); at != std::string::npos)
    fit.obstacle.erase(at, kLabel.size());
  return fit;
}

}  // namespace glimu::regress
