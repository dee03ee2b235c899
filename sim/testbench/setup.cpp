#include "testbench/setup.hpp"

#include <fmt/core.h>

#include "description/timing.hpp"
#include "support/installation.hpp"
#include "support/quoting.hpp"

namespace glimu {

std::string timing_in_words(const Setup& setup) {
  return setup.ignore_timing ? kIgnoredTiming : format_timing(setup.unit.timing);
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
  } else if (setup.unit.timing != timing_of(setup.unit.config)) {
    options += " --timing " + format_timing(setup.unit.timing);
  }
  for (const std::string& plusarg : setup.plusargs)
    options += " --plusarg " + shell_quoted(plusarg);
  if (setup.watchdog != kDefaultWatchdog) options += fmt::format(" --watchdog {}", setup.watchdog);
  return options;
}

std::vector<std::string> warnings_of(const Setup& setup) {
  if (!has_rtl(setup.backend)) return {};
  return design::manifest_of(setup.rtl_folder, setup.unit.name, setup.build).warnings;
}

std::vector<std::string> not_checked(Backend backend, bool ignore_timing) {
  if (!has_rtl(backend)) return {"The RTL was not run: this was the model alone."};
  if (backend == Backend::kRtl)
    return {"Values and timing were not compared with the model: this was the RTL alone."};
  if (!ignore_timing) return {};
  return {"Timing was ignored: order and values were checked, but none of the timing rules."};
}

}  // namespace glimu
