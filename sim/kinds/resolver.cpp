#include "kinds/resolver.hpp"

#include "description/timing.hpp"
#include "kinds/pipeline_unit.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/timing_probes.hpp"

namespace glimu {

namespace {

const UnitKind& kind_of(const std::string& config) {
  static const StatisticsUnit statistics;
  static const PipelineUnit pipeline;
  static const std::array<const UnitKind*, 2> kinds{&statistics, &pipeline};
  static const std::map<std::string, std::string_view> tops{
#include "tops.inc"
  };
  for (const UnitKind* kind : kinds) {
    if (tops.contains(config) && tops.at(config) == kind->top()) return *kind;
  }
  std::string names;
  for (const NamedConfig& entry : named_configs())
    names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  throw InputError("there is no configuration '{}'; there are {}", config, names);
}

}  // namespace

Description describe(const std::string& name, ParameterValues changes) try {
  const std::vector<std::string_view> words = split(name, ' ');
  for (const std::string_view word : std::span(words).subspan(1)) {
    const std::size_t middle = word.find('=');
    changes.emplace(word.substr(0, middle), verilog_number(word.substr(middle + 1)).value_or(0));
  }
  const std::string base(words[0]);
  const UnitKind& kind = kind_of(base);
  const Config named = find_config(base).value();
  Description unit(base, kind, with_values(named, changes));
  for (const auto& [parameter, value] : unit.parameters()) {
    if (value != find_parameter(parameter)->of(named))
      unit.name += fmt::format(" {}={}", parameter, value);
  }
  return unit;
} catch (const std::invalid_argument& error) {
  throw InputError(error.what());
}

Description describe(const Config& sizes) {
  ParameterValues values;
  for (const ParameterRange& range : parameter_ranges()) {
    if (range.belongs_to(sizes)) values.emplace(range.name, range.of(sizes));
  }
  return describe(sizes.stages ? kFullConfig : kDefaultConfig, values);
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
  if (has_own_sizes) setup.unit.own_sizes = parameters;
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
  if (asked.unit.block && script.config)
    throw InputError("{}: this script is for a whole unit, not for --block",
                     script.source.path.string());
  const bool needs_full =
      config_is_open && !asked.unit.kind->has_stages() && script::uses_stages(script);
  const auto described = [&] {
    if (!script.config && !needs_full) return asked.unit;
    ParameterValues changes = script.parameters;
    changes.insert(parameters.begin(), parameters.end());
    try {
      const Description unit = describe(script.config.value_or(kFullConfig), changes);
      return unit.name == asked.unit.name ? asked.unit : unit;
    } catch (const InputError& error) {
      throw InputError("{}: -G does not fit its configuration: {}", script.source.path.string(),
                       error.what());
    }
  };
  Setup setup = setup_for(described());
  setup.seed = script.seed.value_or(setup.seed);
  return setup;
}

}  // namespace glimu
