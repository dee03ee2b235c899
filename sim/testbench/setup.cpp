#include "testbench/setup.hpp"

#include <fmt/core.h>

#include "description/block_settings.hpp"
#include "description/timing.hpp"
#include "library/home.hpp"
#include "ports/block_roles.hpp"
#include "ports/unit_roles.hpp"
#include "support/installation.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu {

std::string timing_in_words(const Setup& setup) {
  return setup.ignore_timing || setup.unit.block ? kIgnoredTiming
                                                 : format_timing(setup.unit.timing);
}

std::string options_for(const Setup& setup) {
  std::string options;
  if (setup.backend != Backend::kCosim)
    options += fmt::format(" --backend {}", name_of(setup.backend));
  if (setup.rtl_folder != library_folder())
    options += " --rtl " + shell_quoted(setup.rtl_folder.string());
  if (const auto& block = setup.unit.block)
    options += fmt::format(" --block {}{}{}", block->kind_name(), set_options(block->given),
                           set_options(block->measured));
  if (setup.unit.own_sizes) {
    options += " --config auto";
    for (const auto& [name, value] : *setup.unit.own_sizes)
      options += fmt::format(" -G {}={}", name, value);
  }
  if (setup.ignore_timing) {
    options += " --ignore-timing";
  } else if (setup.measure_timing) {
    options += " --timing auto";
  } else if (setup.unit.timing != timing_of(setup.unit.config)) {
    options += " --timing " + format_timing(setup.unit.timing);
  }
  if (setup.overtake != 0) options += fmt::format(" --overtake {}", setup.overtake);
  if (setup.sync_reset) options += " --reset sync";
  for (const std::string& plusarg : setup.plusargs)
    options += " --plusarg " + shell_quoted(plusarg);
  if (setup.watchdog != kDefaultWatchdog) options += fmt::format(" --watchdog {}", setup.watchdog);
  return options;
}

Path builds_of(const Setup& setup) {
  const Path& folder = setup.rtl_folder;
  const std::string name = setup.unit.build_name();
  if (folder != library_folder() || exists(design::library_path(folder, name, setup.build)))
    return folder;
  // A build tree makes any named configuration itself, and an installation none.
  const auto own = design::design_in(folder);
  if (own && find_config(name)) return folder;
  return design::home_under(setup.out, own.value_or(design::Design{{{"", data_folder() / "rtl"}}}));
}

design::Manifest manifest_of(const Setup& setup) {
  if (!has_rtl(setup.backend) && !setup.unit.own_sizes) return {};
  return design::manifest_of(builds_of(setup), setup.unit.build_name(), setup.build);
}

ports::Wiring wiring_of(const Setup& setup) {
  Block block = *setup.unit.block;
  return ports::fit_to_ports(block, manifest_of(setup).wiring);
}

std::map<std::string, std::string> ports_of(const Setup& setup) {
  if (const ports::Wiring wiring = manifest_of(setup).wiring; !wiring.roles.empty())
    return wiring.in_words();
  ports::Wiring plain;
  const auto add = [&](const std::string& name) { plain.roles[name] = {{{name}}}; };
  add(ports::kClock);
  for (const std::span<const Port> side :
       {setup.unit.bus_kind().inputs(), setup.unit.bus_kind().outputs()}) {
    for (const Port& port : side) add(std::string(port.name));
  }
  return plain.in_words();
}

std::vector<std::string> not_checked(Backend backend, bool ignore_timing) {
  if (!has_rtl(backend)) return {"The RTL was not run: this was the model alone."};
  if (backend == Backend::kRtl)
    return {"Values and timing were not compared with the model: this was the RTL alone."};
  if (!ignore_timing) return {};
  return {"Timing was ignored: order and values were checked, but none of the timing rules."};
}

std::vector<std::string> not_checked(const Setup& setup) {
  const design::Manifest manifest = manifest_of(setup);
  std::vector<std::string> sentences = setup.unit.block
                                           ? not_checked(*setup.unit.block)
                                           : not_checked(setup.backend, setup.ignore_timing);
  if (std::ranges::any_of(manifest.sources, [](const design::Source& source) {
        return lower_case(Path(source.path).extension().string()).starts_with(".vhd");
      }))
    sentences.emplace_back(
        "The VHDL was checked as GHDL synthesises it, so not its sensitivity lists, its range "
        "checks or its unknown bits.");
  if (setup.overtake != 0) {
    sentences.push_back(fmt::format(
        "An access was allowed to overtake up to {}, so a read need not see the latest pixels "
        "until they have come out, or the unit has been idle.",
        counted(setup.overtake, "beat")));
  }
  if (!setup.unit.block && !manifest.wiring.roles.empty())
    std::ranges::copy(ports::not_checked(manifest.wiring), std::back_inserter(sentences));
  return sentences;
}

}  // namespace glimu
