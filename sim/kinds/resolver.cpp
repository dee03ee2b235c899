#include "kinds/resolver.hpp"

#include "description/timing.hpp"
#include "kinds/pipeline_unit.hpp"
#include "support/errors.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/timing_probes.hpp"

namespace glimu {

Description describe(const std::string& name) {
  static const StatisticsUnit statistics;
  static const PipelineUnit pipeline;
  static const std::array<const UnitKind*, 2> kinds{&statistics, &pipeline};
  static const std::map<std::string, std::string_view> tops{
#include "tops.inc"
  };
  for (const UnitKind* kind : kinds) {
    if (tops.contains(name) && tops.at(name) == kind->top())
      return {name, *kind, find_config(name).value()};
  }
  std::string names;
  for (const NamedConfig& entry : named_configs())
    names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  throw InputError("there is no configuration '{}'; there are {}", name, names);
}

// The scoreboard needs no constants, but the stimulus must be long enough to cover the latencies.
bool Resolver::probes() const {
  return may_probe &&
         (asked.ignore_timing ? writes_stimulus && has_rtl(asked.backend)
                              : asked.measure_timing && asked.backend != Backend::kUntimed);
}

Setup Resolver::setup_for(const Description& unit) const {
  Setup setup = asked;
  setup.unit = unit;
  if (!timing_changes.empty()) setup.unit.timing = parse_timing(timing_changes, unit.timing);
  if (!probes()) return setup;
  if (!measured.contains(unit.name)) {
    Setup probed = setup;
    probed.build = RtlBuild::kFast;
    probed.mute_rtl = true;
    measured[unit.name] = measure_timing(*load_rtl(probed), timing_of(unit.config));
  }
  setup.unit.timing = measured.at(unit.name);
  return setup;
}

Setup Resolver::setup_for(const script::Script& script) const {
  const std::string name = script.config.value_or(
      config_is_open && script::uses_stages(script) ? kFullConfig : asked.unit.name);
  Setup setup = setup_for(name == asked.unit.name ? asked.unit : describe(name));
  setup.seed = script.seed.value_or(setup.seed);
  return setup;
}

}  // namespace glimu
