#include "testbench/setup.hpp"

#include <map>

#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/quoting.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/timing.hpp"
#include "testbench/timing_probes.hpp"

namespace glimu {

Config config_named(const std::string& name) {
  if (const auto config = find_config(name)) return *config;
  std::string names;
  for (const NamedConfig& entry : named_configs()) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  }
  throw InputError("there is no configuration '{}'; there are {}", name, names);
}

TimingConstants Setup::constants() const {
  if (timing) return *timing;
  const TimingConstants own = timing_of(config_named(config));
  return timing_changes.empty() ? own : parse_timing(timing_changes, own);
}

TimingConstants timing_shown(const Setup& setup) {
  if (setup.timing || setup.backend == Backend::kUntimed ||
      (setup.ignore_timing && !has_rtl(setup.backend)) ||
      (!setup.measure_timing && !setup.ignore_timing)) {
    return setup.constants();
  }
  static std::map<std::pair<Path, std::string>, TimingConstants> known;
  const std::pair key{setup.rtl_folder, setup.config};
  if (!known.contains(key)) {
    Setup probed = setup;
    probed.build = RtlBuild::kFast;
    probed.seed = 0;
    probed.mute_rtl = true;
    known[key] = measure_timing(*load_rtl(probed), timing_of(config_named(setup.config)));
  }
  return known[key];
}

Setup measured(Setup setup) {
  if (setup.measure_timing) setup.timing = timing_shown(setup);
  return setup;
}

std::string timing_in_words(const Setup& setup) {
  return setup.ignore_timing ? kIgnoredTiming : format_timing(setup.constants());
}

std::string options_for(const Setup& setup) {
  std::string options;
  if (setup.backend != Backend::kCosim)
    options += fmt::format(" --backend {}", name_of(setup.backend));
  if (setup.rtl_folder != library_folder())
    options += " --rtl " + shell_quoted(setup.rtl_folder.string());
  if (setup.ignore_timing) {
    options += " --ignore-timing";
  } else if (setup.measure_timing) {
    options += " --timing auto";
  } else if (setup.constants() != timing_of(config_named(setup.config))) {
    options += " --timing " + format_timing(setup.constants());
  }
  for (const std::string& plusarg : setup.plusargs)
    options += " --plusarg " + shell_quoted(plusarg);
  if (setup.watchdog != kDefaultWatchdog) options += fmt::format(" --watchdog {}", setup.watchdog);
  return options;
}

std::vector<std::string> warnings_of(const Setup& setup) {
  if (!has_rtl(setup.backend)) return {};
  return design::manifest_of(setup.rtl_folder, setup.config, setup.build).warnings;
}

std::vector<std::string> not_checked(const Setup& setup) {
  if (!has_rtl(setup.backend)) return {"The RTL was not run: this was the model alone."};
  if (setup.backend == Backend::kRtl)
    return {"Values and timing were not compared with the model: this was the RTL alone."};
  if (!setup.ignore_timing) return {};
  return {"Timing was ignored: order and values were checked, but none of the timing rules."};
}

}  // namespace glimu
